package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.DatePattern;
import dev.orthant.algebra.value.DatePattern.Field;
import dev.orthant.algebra.value.DatePattern.Unit;
import dev.orthant.algebra.value.Dates;
import dev.orthant.algebra.value.Texts;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Operator;
import io.vavr.collection.List;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * {@code parse_date}, by cutting the text into the pieces of its pattern. Each database's own function has another
 * pattern language, and accepts texts that Orthant refuses.
 */
final class DatePatternSql {
    private final StatementContext context;
    private final TypedSql text;
    private final Map<Unit, Expr> units = new EnumMap<>(Unit.class);

    /** What is true of the pieces so far, if the text fits. */
    private List<Expr> fits = List.empty();

    /** Where the next piece starts is this number, plus the widths that differ from text to text. */
    private long fixed = 1;

    private List<Expr> widths = List.empty();

    DatePatternSql(StatementContext context, TypedSql text) {
        this.context = context;
        this.text = text;
    }

    TypedSql parse(String pattern) {
        if (!context.dialect.holds(pattern)) {
            throw context.lacks("way to write this date pattern");
        }
        for (DatePattern.Piece piece : DatePattern.of(pattern).pieces()) {
            if (piece instanceof Field field) {
                units.put(field.unit, field.isName() ? name(field) : number(field));
            } else {
                String verbatim = ((DatePattern.Verbatim) piece).text();
                fits = fits.append(Exprs.equal(take(Texts.length(verbatim)), context.literal(verbatim)));
            }
        }
        fits = fits.append(Exprs.equal(context.spell(Construct.LENGTH, text.expr()), place(-1)));
        CalendarSql calendar = new CalendarSql(context);
        List<Expr> fields = List.of(Unit.values()).map(unit -> units.getOrDefault(unit, Exprs.ONE));
        TypedSql date = text.as(calendar.make(fields), Type.DATE);
        Supplier<Expr> wrong = () -> Exprs.form(
                "{0} IS NOT NULL AND (NOT COALESCE({1}, FALSE) OR {2})",
                text.expr(), Exprs.and(fits), calendar.impossible(fields, date.expr()));
        TypedSql checked = context.guard(date, wrong, "the texts of `parse_date` are dates in their pattern");
        context.parses.add(checked.expr());
        return checked;
    }

    private Expr place(int ahead) {
        return Exprs.chain(Operator.ADD, widths.append(Exprs.number(fixed + ahead)));
    }

    private Expr peek(int ahead, Expr width) {
        return context.spell(Construct.SUBSTRING, text.expr(), place(ahead), width);
    }

    private Expr take(long width) {
        Expr piece = peek(0, Exprs.number(width));
        fixed += width;
        return piece;
    }

    private Expr take(Expr width) {
        Expr piece = peek(0, width);
        widths = widths.append(width);
        return piece;
    }

    /** A cast also reads signs and spaces, so the piece must be what its number looks like behind a leading 1. */
    private Expr number(Field field) {
        Expr second = Exprs.in(peek(1, Exprs.ONE), List.range(0, 10).map(digit -> context.literal("" + digit)));
        Expr piece = field.mayGrow() ? take(Exprs.choice(second, Exprs.number(2), Exprs.ONE)) : take(field.width());
        Expr number = Exprs.cast(piece, "INTEGER");
        List<Expr> spellings = (field.mayGrow() ? List.of(1, 2) : List.of(field.width()))
                .map(width -> context.cast(Exprs.form("{0} + 1" + "0".repeat(width), number), Type.TEXT));
        fits = fits.append(Exprs.in(TextSql.concat(context, List.of(context.literal("1"), piece)), spellings));
        return field == Field.SHORT_YEAR ? Exprs.form("{0} + " + Field.CENTURY, number) : number;
    }

    /** No month has an i in its first three letters, so those change their case alike in every locale. */
    private Expr name(Field field) {
        List<String> names = List.ofAll(Dates.MONTH_NAMES).map(Texts::lower);
        int width = Field.MONTH_ABBREVIATION.width();
        List<Expr> starts = names.map(name -> context.literal(name.substring(0, width)));
        Expr start = Exprs.call("LOWER", peek(0, Exprs.number(width)));
        if (field == Field.MONTH_NAME) {
            Expr piece = take(CalendarSql.translated(start, starts, names.map(name -> Exprs.number(name.length()))));
            Expr lower = Exprs.form("LOWER(REPLACE(REPLACE({0}, 'I', 'i'), {1}, '-'))", piece, context.literal("İ"));
            fits = fits.append(Exprs.in(lower, names.map(context::literal)));
        } else {
            fixed += width;
            fits = fits.append(Exprs.in(start, starts));
        }
        return CalendarSql.translated(start, starts, List.rangeClosed(1, 12).map(Exprs::number));
    }
}
