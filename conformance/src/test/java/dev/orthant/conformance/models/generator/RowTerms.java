package dev.orthant.conformance.models.generator;

import static dev.orthant.conformance.models.syntax.ScalarOperator.AND;
import static dev.orthant.conformance.models.syntax.ScalarOperator.AT_LEAST;
import static dev.orthant.conformance.models.syntax.ScalarOperator.AT_MOST;
import static dev.orthant.conformance.models.syntax.ScalarOperator.BETWEEN;
import static dev.orthant.conformance.models.syntax.ScalarOperator.CAST_TO_DATE;
import static dev.orthant.conformance.models.syntax.ScalarOperator.COALESCE;
import static dev.orthant.conformance.models.syntax.ScalarOperator.DAY;
import static dev.orthant.conformance.models.syntax.ScalarOperator.EQUAL;
import static dev.orthant.conformance.models.syntax.ScalarOperator.GREATER;
import static dev.orthant.conformance.models.syntax.ScalarOperator.HOUR;
import static dev.orthant.conformance.models.syntax.ScalarOperator.IN;
import static dev.orthant.conformance.models.syntax.ScalarOperator.ISO_WEEK;
import static dev.orthant.conformance.models.syntax.ScalarOperator.IS_NULL;
import static dev.orthant.conformance.models.syntax.ScalarOperator.LESS;
import static dev.orthant.conformance.models.syntax.ScalarOperator.MONTH;
import static dev.orthant.conformance.models.syntax.ScalarOperator.MONTH_START;
import static dev.orthant.conformance.models.syntax.ScalarOperator.NOT;
import static dev.orthant.conformance.models.syntax.ScalarOperator.OR;
import static dev.orthant.conformance.models.syntax.ScalarOperator.PLUS;
import static dev.orthant.conformance.models.syntax.ScalarOperator.QUARTER;
import static dev.orthant.conformance.models.syntax.ScalarOperator.QUARTER_START;
import static dev.orthant.conformance.models.syntax.ScalarOperator.STARTS_WITH;
import static dev.orthant.conformance.models.syntax.ScalarOperator.TIMES;
import static dev.orthant.conformance.models.syntax.ScalarOperator.UNEQUAL;
import static dev.orthant.conformance.models.syntax.ScalarOperator.WEEKDAY;
import static dev.orthant.conformance.models.syntax.ScalarOperator.WEEK_START;
import static dev.orthant.conformance.models.syntax.ScalarOperator.YEAR;
import static dev.orthant.conformance.models.syntax.ScalarOperator.YEAR_START;

import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.conformance.generator.Dice;
import dev.orthant.conformance.models.reference.Days;
import dev.orthant.conformance.models.reference.Layout;
import dev.orthant.conformance.models.syntax.Blueprint;
import dev.orthant.conformance.models.syntax.Blueprint.Hierarchy;
import dev.orthant.conformance.models.syntax.Blueprint.Kind;
import dev.orthant.conformance.models.syntax.ModelTerm;
import dev.orthant.conformance.models.syntax.ModelTerm.FieldName;
import dev.orthant.conformance.models.syntax.ModelTerm.Level;
import dev.orthant.conformance.models.syntax.ModelTerm.Literal;
import dev.orthant.conformance.models.syntax.ModelTerm.TableColumn;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.time.LocalDate;
import java.util.function.Supplier;

/**
 * Makes keys, filters and the arguments of aggregates.
 *
 * @param focus the table that reaches most of the fields that are chosen
 */
record RowTerms(Dice dice, Layout layout, Season season, String focus) {
    RowTerms from(String table) {
        return new RowTerms(dice, layout, season, table);
    }

    List<String> times() {
        return layout.model.fields().filter(field -> field.kind() != Kind.FIELD).map(Blueprint.Field::name);
    }

    String time() {
        List<String> near = times().filter(time -> layout.reaches(focus, new FieldName(time)));
        return dice.pick(near.isEmpty() || dice.percent(4) ? times() : near);
    }

    /** A column that the focus reaches by its links. */
    TableColumn column(Type... types) {
        String table = dice.percent(50) ? focus : dice.pick(layout.reached(focus));
        return dice.pick(layout.columns(table).filter(column -> List.of(types).contains(layout.type(column))));
    }

    /** A column or a declared field of texts or of integers. */
    ModelTerm field(Type type) {
        List<String> declared = layout.model
                .fields()
                .filter(field ->
                        field.kind() == Kind.FIELD && field.name().equals("category") == type.equals(Type.TEXT))
                .map(Blueprint.Field::name);
        if (declared.nonEmpty() && dice.percent(25)) {
            return new FieldName(dice.pick(declared));
        }
        TableColumn column = (dice.percent(5) ? from(dice.pick(layout.tables())) : this).column(type);
        return dice.pick(layout.linked(column));
    }

    /** The time, or now and then a column of dates, which may define it. */
    private ModelTerm day() {
        return dice.percent(6) ? column(Type.DATE, Type.TIMESTAMP) : new FieldName(time());
    }

    ModelTerm timeKey() {
        ModelTerm day = day();
        if (dice.percent(18)) {
            return day instanceof FieldName time && layout.hasTimeOfDay(time.name()) && dice.percent(85)
                    ? CAST_TO_DATE.of(day)
                    : day;
        }
        return dice.pick(
                        YEAR,
                        YEAR,
                        QUARTER,
                        MONTH,
                        MONTH,
                        MONTH_START,
                        MONTH_START,
                        MONTH_START,
                        QUARTER_START,
                        YEAR_START,
                        WEEK_START,
                        WEEKDAY,
                        dice.pick(DAY, ISO_WEEK, HOUR))
                .of(day);
    }

    ModelTerm key() {
        if (times().nonEmpty() && dice.percent(45)) {
            return timeKey();
        } else if (dice.percent(85)) {
            return field(dice.pick(Type.TEXT, Type.TEXT, Type.INTEGER));
        }
        return dice.either(
                () -> COALESCE.of(field(Type.TEXT), new Literal("a")),
                () -> COALESCE.of(field(Type.TEXT), field(Type.TEXT)),
                () -> PLUS.of(field(Type.INTEGER), field(Type.INTEGER)),
                this::test);
    }

    ModelTerm level() {
        Hierarchy hierarchy = dice.pick(layout.model.hierarchies());
        boolean implied = layout.named(hierarchy.levels().head()).isDefined() && dice.percent(75);
        return new Level(
                FieldDeclarations.HIERARCHY,
                dice.pick(hierarchy.levels().tail()),
                Option.when(!implied, () -> field(Type.TEXT)));
    }

    ModelTerm filter() {
        if (dice.percent(75)) {
            return test();
        }
        return dice.either(
                () -> AND.of(test(), test()),
                () -> OR.of(test(), test()),
                () -> OR.of(timeTest(), timeTest()),
                () -> NOT.of(test()));
    }

    private ModelTerm test() {
        return times().nonEmpty() && dice.percent(45) ? timeTest() : plainTest();
    }

    ModelTerm plainTest() {
        Type type = dice.pick(Type.TEXT, Type.INTEGER);
        ModelTerm field = field(type);
        return dice.either(
                () -> dice.pick(EQUAL, UNEQUAL, UNEQUAL).of(field, literal(type)),
                () -> dice.pick(AT_LEAST, AT_MOST, GREATER).of(field, literal(type)),
                () -> IN.of(field, literal(type), literal(type), literal(type)),
                () -> dice.percent(35) ? IS_NULL.of(field) : NOT.of(IS_NULL.of(field)),
                () -> OR.of(
                        IS_NULL.of(field),
                        type.equals(Type.TEXT) ? STARTS_WITH.of(field, literal(type)) : LESS.of(field, literal(type))),
                () -> dice.pick(UNEQUAL, AT_MOST).of(field, dice.percent(50) ? field(type) : literal(type)));
    }

    ModelTerm timeTest() {
        ModelTerm day = day();
        LocalDate near = season.near(dice);
        Period unit =
                dice.pick(Period.DAY, Period.DAY, Period.MONTH, Period.MONTH, Period.YEAR, Period.WEEK, Period.QUARTER);
        LocalDate start = Days.start(near, unit);
        LocalDate next = Days.plus(start, unit == Period.DAY ? dice.between(1, 40) : dice.between(1, 2), unit);
        return dice.either(
                () -> dice.pick(EQUAL, EQUAL, AT_LEAST).of(YEAR.of(day), new Literal((long) near.getYear())),
                () -> dice.pick(EQUAL, UNEQUAL, AT_MOST).of(MONTH.of(day), new Literal((long) near.getMonthValue())),
                () -> dice.pick(EQUAL, AT_LEAST).of(MONTH_START.of(day), new Literal(near.withDayOfMonth(1))),
                () -> dice.percent(50) ? AT_LEAST.of(day, new Literal(start)) : LESS.of(day, new Literal(next)),
                () -> AND.of(AT_LEAST.of(day, new Literal(start)), LESS.of(day, new Literal(next))),
                () -> BETWEEN.of(day, new Literal(start), new Literal(next.minusDays(1))),
                () -> dice.pick(AT_MOST, GREATER).of(day, new Literal(start.minusDays(1))),
                () -> dice.either(
                        () -> AT_MOST.of(WEEKDAY.of(day), new Literal(5L)),
                        () -> dice.pick(EQUAL, UNEQUAL).of(day, new Literal(near)),
                        () -> IN.of(day, new Literal(near), new Literal(season.near(dice)))));
    }

    Literal literal(Type type) {
        return new Literal(type.equals(Type.TEXT) ? dice.pick("a", "b", "c") : (Object) (long) dice.between(0, 3));
    }

    /** An exact number of the focus or of what it reaches. */
    ModelTerm number() {
        Supplier<ModelTerm> column = () -> column(Type.INTEGER, Blueprints.MONEY);
        return dice.percent(80)
                ? column.get()
                : dice.either(
                        () -> TIMES.of(column.get(), column(Type.INTEGER)),
                        () -> COALESCE.of(column.get(), new Literal(1L)));
    }
}
