package dev.orthant.conformance.models.generator;

import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.conformance.generator.Dice;
import dev.orthant.conformance.models.reference.Layout;
import dev.orthant.conformance.models.syntax.Fold;
import dev.orthant.conformance.models.syntax.Labeled;
import dev.orthant.conformance.models.syntax.ModelTerm;
import dev.orthant.conformance.models.syntax.ModelTerm.FieldName;
import dev.orthant.conformance.models.syntax.ModelTerm.KeyName;
import dev.orthant.conformance.models.syntax.ModelTerm.Literal;
import dev.orthant.conformance.models.syntax.ModelTerm.MeasureName;
import dev.orthant.conformance.models.syntax.ModelTerm.Modified;
import dev.orthant.conformance.models.syntax.ModelTerm.Operation;
import dev.orthant.conformance.models.syntax.ModelTerm.OverCells;
import dev.orthant.conformance.models.syntax.ModelTerm.OverRows;
import dev.orthant.conformance.models.syntax.ModelTerm.TableColumn;
import dev.orthant.conformance.models.syntax.ModelTerm.TableName;
import dev.orthant.conformance.models.syntax.Modifier;
import dev.orthant.conformance.models.syntax.Modifier.AtAll;
import dev.orthant.conformance.models.syntax.Modifier.AtValue;
import dev.orthant.conformance.models.syntax.Modifier.ClosingPer;
import dev.orthant.conformance.models.syntax.Modifier.Earlier;
import dev.orthant.conformance.models.syntax.Modifier.Ignoring;
import dev.orthant.conformance.models.syntax.Modifier.Overall;
import dev.orthant.conformance.models.syntax.Modifier.Parent;
import dev.orthant.conformance.models.syntax.Modifier.Rolling;
import dev.orthant.conformance.models.syntax.Modifier.Snapshot;
import dev.orthant.conformance.models.syntax.Modifier.Timed;
import dev.orthant.conformance.models.syntax.Modifier.ToDate;
import dev.orthant.conformance.models.syntax.Modifier.Via;
import dev.orthant.conformance.models.syntax.ScalarOperator;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * Makes measures.
 *
 * @param exact the names of the measures and the earlier members that are exact numbers
 */
record MeasureTerms(Dice dice, RowTerms rows, List<Labeled> keys, List<ModelTerm> filters, List<String> exact) {
    /** Nothing may turn on the last digits of a double, so only an exact number is compared, ranked or divided by. */
    enum Sort {
        EXACT,
        NUMBER,
        ANY
    }

    ModelTerm measure(int depth, Sort sort) {
        int choice = dice.between(0, 99);
        if (depth == 0) {
            return exact.nonEmpty() && choice < 20 ? new MeasureName(dice.pick(exact)) : overRows(sort);
        } else if (choice < 12) {
            return combination(depth, sort);
        } else if (choice < 25) {
            return overCells(depth, sort);
        }
        return new Modified(
                measure(depth - 1, sort), choice < 62 && rows.times().nonEmpty() ? timed() : modifier());
    }

    /** A measure that makes no cell has little to show alone, so it is mostly drawn again. */
    ModelTerm withCells(int depth, Sort sort) {
        ModelTerm measure = measure(depth, sort);
        return (makesCells(measure) || dice.percent(15)) ? measure : withCells(depth, sort);
    }

    private static boolean makesCells(ModelTerm measure) {
        if (measure instanceof Modified modified) {
            return (modified.modifier() instanceof Timed || modified.modifier() instanceof Via)
                    && makesCells(modified.measure());
        }
        return measure instanceof OverRows
                || measure instanceof OverCells
                || measure.operands().exists(MeasureTerms::makesCells);
    }

    private ModelTerm overRows(Sort sort) {
        Layout layout = rows.layout();
        RowTerms home = rows.from(
                dice.percent(50)
                        ? rows.focus()
                        : dice.pick(dice.percent(65) ? layout.reached(rows.focus()) : layout.tables()));
        Fold fold = fold(sort);
        ModelTerm argument;
        if (fold == Fold.COUNT && dice.percent(75)) {
            argument = new TableName(home.focus());
        } else if (fold == Fold.COUNT
                || fold == Fold.COUNT_DISTINCT
                || (sort == Sort.ANY && (fold == Fold.MIN || fold == Fold.MAX))) {
            argument = home.column(Type.TEXT, Type.INTEGER, Type.DATE, Type.TIMESTAMP);
        } else {
            argument = home.number();
        }
        return new OverRows(fold, argument, Option.when(dice.percent(18), () -> where(home, argument)));
    }

    private ModelTerm where(RowTerms home, ModelTerm argument) {
        if (argument instanceof TableColumn && dice.percent(15)) {
            return ScalarOperator.LESS.of(argument, Fold.MAX.of(argument));
        }
        return (dice.percent(60) ? home : rows).filter();
    }

    private Fold fold(Sort sort) {
        return sort != Sort.EXACT && dice.percent(30)
                ? dice.pick(Fold.AVG, Fold.AVG, Fold.MEDIAN, Fold.VARIANCE)
                : dice.pick(
                        Fold.SUM,
                        Fold.SUM,
                        Fold.SUM,
                        Fold.SUM,
                        Fold.COUNT,
                        Fold.COUNT,
                        Fold.COUNT_DISTINCT,
                        Fold.COUNT_DISTINCT,
                        Fold.MIN,
                        Fold.MAX,
                        Fold.SUM_DISTINCT);
    }

    private ModelTerm combination(int depth, Sort sort) {
        ModelTerm one = measure(depth - 1, Sort.EXACT);
        ModelTerm other = measure(dice.between(0, depth - 1), Sort.EXACT);
        if (sort != Sort.EXACT && dice.percent(40)) {
            return ScalarOperator.DIVIDE.of(one, other);
        }
        return dice.percent(80)
                ? dice.pick(ScalarOperator.PLUS, ScalarOperator.MINUS, ScalarOperator.COALESCE)
                        .of(one, dice.percent(25) ? new Literal(1L) : other)
                : ScalarOperator.CASE.of(ScalarOperator.GREATER.of(one, new Literal(1L)), other, new Literal(-1L));
    }

    private ModelTerm overCells(int depth, Sort sort) {
        ModelTerm measure = withCells(depth - 1, Sort.EXACT);
        List<Labeled> further =
                dice.several(1, dice.percent(20) ? 2 : 1, () -> new Labeled(dice.name("part"), rows.key()));
        return new OverCells(
                fold(sort),
                measure,
                further,
                Option.when(dice.percent(25), () -> ScalarOperator.GREATER.of(measure, rows.literal(Type.INTEGER))));
    }

    private Modifier modifier() {
        return dice.either(
                () -> new AtAll(keys.nonEmpty() && dice.percent(20) ? keyName() : target()),
                () -> new Ignoring(dice.several(1, 2, this::target).distinct()),
                this::atValue,
                Overall::new,
                Parent::new,
                () -> new Via(
                        dice.percent(60)
                                ? rows.focus()
                                : dice.pick(rows.layout().tables())));
    }

    /** A key that is a plain field stands for that field, which other targets cover. */
    private ModelTerm keyName() {
        return new KeyName(
                dice.pick(keys.filter(key -> key.term() instanceof Operation)).name());
    }

    private Modifier atValue() {
        if (rows.times().nonEmpty() && dice.percent(20)) {
            return new AtValue(
                    new FieldName(rows.time()), new Literal(rows.season().near(dice)));
        }
        Type type = dice.pick(Type.TEXT, Type.INTEGER);
        List<ModelTerm> asked = asked().filter(field -> field instanceof TableColumn column
                && rows.layout().type(column).equals(type));
        return new AtValue(
                asked.nonEmpty() && dice.percent(70) ? dice.pick(asked) : rows.field(type),
                dice.percent(15) ? new Literal(null) : rows.literal(type));
    }

    /** The fields that the keys and the filters name. */
    private List<ModelTerm> asked() {
        return keys.map(Labeled::term)
                .appendAll(filters)
                .flatMap(ModelTerm::flattened)
                .filter(term -> term instanceof FieldName || term instanceof TableColumn);
    }

    private ModelTerm target() {
        if (dice.percent(25)) {
            return new TableName(dice.pick(rows.layout().tables()));
        }
        return asked().nonEmpty() && dice.percent(80)
                ? dice.pick(asked())
                : dice.either(() -> rows.field(Type.TEXT), () -> new FieldName(rows.time()));
    }

    private Timed timed() {
        String time = rows.time();
        Period unit = dice.pick(
                Period.DAY,
                Period.DAY,
                Period.WEEK,
                Period.MONTH,
                Period.MONTH,
                Period.MONTH,
                Period.QUARTER,
                Period.YEAR);
        return dice.either(
                () -> new Earlier(time, dice.pick(1, 1, 1, 2, 3), unit),
                () -> new Earlier(time, 1, dice.pick(Period.MONTH, Period.YEAR)),
                () -> new Rolling(time, dice.pick(1, 2, 3, 3, 7), unit),
                () -> new Rolling(time, dice.pick(2, 13, 30, 90, 400), dice.pick(Period.DAY, unit)),
                () -> new ToDate(time, Option.when(dice.percent(70), () -> dice.pick(unit, Period.YEAR))),
                () -> new Snapshot(time, dice.percent(65)),
                () -> new ClosingPer(
                        time,
                        dice.several(1, 2, () -> (ModelTerm) rows.column(Type.TEXT, Type.INTEGER))
                                .distinct()));
    }
}
