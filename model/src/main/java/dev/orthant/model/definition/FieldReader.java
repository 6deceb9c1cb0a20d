package dev.orthant.model.definition;

import static dev.orthant.algebra.value.Spelling.quoted;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Cast;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.ErrorCode;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.function.Function;

/**
 * Turns a resolved expression into one of plain columns, as the rows of some table see it.
 *
 * @param roots the tables to read from. Each field is read from the first that reaches it.
 * @param moves for a time, what is added to it, in order
 */
public record FieldReader(Definitions model, List<String> roots, Map<String, List<Span>> moves) {
    /** Where the date ends in the text of a timestamp. */
    private static final long TIME_OF_DAY = 11;

    public FieldReader(Definitions model, String root) {
        this(model, List.of(root), HashMap.empty());
    }

    /** Whether only one of the expression's operands is read. */
    public static boolean isChoice(UnresolvedExpression expression) {
        return Syntax.form(expression, FieldForm.class)
                .exists(form -> form instanceof FieldForm.Declared || form instanceof FieldForm.Levels);
    }

    public FieldReader unmoved() {
        return new FieldReader(model, roots, HashMap.empty());
    }

    public boolean reaches(UnresolvedExpression expression) {
        if (isChoice(expression)) {
            return eligible(expression).exists(this::reaches);
        }
        for (ColumnReference column : Syntax.form(expression, ColumnReference.class)) {
            return roots.exists(root -> !model.tables().nearest(root, column).isEmpty());
        }
        for (FieldForm.OfCalendar column :
                Syntax.form(expression, FieldForm.OfCalendar.class).filter(this::isMoved)) {
            return reaches(model.reference(column.field()));
        }
        return Syntax.operands(expression).forAll(this::reaches);
    }

    /** The expression must be one that it {@link #reaches}. */
    public UnresolvedExpression read(UnresolvedExpression whole) {
        return read(whole, whole);
    }

    private UnresolvedExpression read(UnresolvedExpression expression, UnresolvedExpression whole) {
        return Syntax.replace(expression, part -> {
            if (isChoice(part)) {
                return Option.of(read(choose(part), whole));
            } else if (!moves.isEmpty()
                    && Resolution.CLOCK.exists(clock -> Syntax.isCall(part, clock))
                    && Syntax.form(Syntax.operands(part).head(), FieldForm.class)
                            .exists(form -> moves.containsKey(form.field()))) {
                return Option.of(unmoved().read(part));
            }
            return Syntax.form(part, ColumnReference.class)
                    .map(column -> column(column, part))
                    .orElse(() -> Syntax.form(part, FieldForm.class)
                            .map(form -> marked(form, Syntax.operands(part).head(), whole)));
        });
    }

    private UnresolvedExpression column(ColumnReference column, UnresolvedExpression written) {
        List<ColumnReference> nearest = roots.map(root -> model.tables().nearest(root, column))
                .find(found -> !found.isEmpty())
                .get();
        if (nearest.size() > 1) {
            throw RowNames.ambiguous(written, nearest);
        }
        return nearest.head().expression();
    }

    private UnresolvedExpression marked(FieldForm mark, UnresolvedExpression value, UnresolvedExpression whole) {
        String time = mark.field();
        if (!isMoved(mark)) {
            return read(value, whole);
        } else if (mark instanceof FieldForm.OfCalendar) {
            return model.onDay(time, value, moved(time, unmoved().read(model.reference(time))));
        }
        UnresolvedExpression real = new FieldReader(model, roots, moves.remove(time)).read(value, whole);
        if (model.type(time).equals(Type.DATE) || new Resolution(model, time, Period.DAY).holdsExactly(whole)) {
            return moved(time, real);
        }
        // Adding days or months gives a date, and only texts can put a time of day back.
        UnresolvedExpression clock =
                Syntax.call(Scalar.SUBSTRING, new Cast(real, Type.TEXT), Syntax.constant(TIME_OF_DAY));
        UnresolvedExpression day = new Cast(new Cast(moved(time, real), Type.DATE), Type.TEXT);
        return new Cast(Syntax.call(Scalar.CONCAT, day, clock), Type.TIMESTAMP);
    }

    private boolean isMoved(FieldForm mark) {
        return moves.containsKey(mark.field());
    }

    /** A value of the time, once the facts have been moved. */
    public UnresolvedExpression moved(String time, UnresolvedExpression value) {
        return moves.getOrElse(time, List.empty()).foldLeft(value, (moved, span) -> span.after(moved));
    }

    /** If a field follows a moved time in one table, a table in which it would stand still cannot give it. */
    private List<UnresolvedExpression> eligible(UnresolvedExpression choice) {
        List<UnresolvedExpression> all = Syntax.operands(choice);
        List<UnresolvedExpression> moving =
                all.filter(variant -> moves.keysIterator().map(Target::field).exists(time -> time.isReadBy(variant)));
        return moving.isEmpty() ? all : moving;
    }

    /** The operand of a choice that these tables read. */
    public UnresolvedExpression choose(UnresolvedExpression choice) {
        List<UnresolvedExpression> eligible = eligible(choice);
        List<UnresolvedExpression> own = eligible.filter(new FieldReader(model, roots.take(1), moves)::reaches);
        List<UnresolvedExpression> reached = own.isEmpty() ? eligible.filter(this::reaches) : own;
        if (reached.size() == 1 || Syntax.form(choice, FieldForm.Levels.class).isDefined()) {
            return reached.head();
        }
        List<UnresolvedExpression> direct = reached.filter(variant -> reaches(plain(variant)));
        List<UnresolvedExpression> different =
                (direct.isEmpty() ? reached : direct).distinctBy(variant -> Syntax.unplaced(read(variant)));
        List<UnresolvedExpression> nearest =
                different.filter(variant -> different.forAll(other -> leadsTo(variant, other)));
        if (nearest.size() != 1) {
            throw choice.error(
                    ErrorCode.INVALID_QUESTION,
                    "For a row of " + quoted(own.isEmpty() ? roots.last() : roots.head()) + ", " + Syntax.quote(choice)
                            + " could be " + different.map(Syntax::quote).mkString(" or ") + ".",
                    "Name the one that you mean, or declare them as separate fields.");
        }
        return nearest.head();
    }

    private boolean leadsTo(UnresolvedExpression first, UnresolvedExpression second) {
        Function<UnresolvedExpression, List<String>> tables =
                variant -> Syntax.forms(read(variant), ColumnReference.class).map(ColumnReference::table);
        List<String> starts = tables.apply(first);
        return tables.apply(second)
                .forAll(end -> starts.exists(start -> model.tables().reaches(start, end)));
    }

    /** The expression with each column standing only for itself. */
    public static UnresolvedExpression plain(UnresolvedExpression expression) {
        return Syntax.replace(
                expression,
                part -> Syntax.form(part, ColumnReference.class)
                        .map(column -> column.plain().expression()));
    }
}
