package dev.orthant.conformance.generator;

import static dev.orthant.algebra.Functions.value;

import dev.orthant.algebra.Call;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Functions;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.model.Type.Kind;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Expressions of a wanted kind, which give the very same values on every engine.
 *
 * @param fields the columns in view
 * @param leaves gives an aggregate or a window function of a kind, where one may stand
 */
record Scalars(Dice dice, List<Field> fields, Option<Function<Kind, Expression<?>>> leaves) {
    Scalars(Dice dice, List<Field> fields) {
        this(dice, fields, Option.none());
    }

    Scalars with(Function<Kind, Expression<?>> others) {
        return new Scalars(dice, fields, Option.of(others));
    }

    /** The steps check the types, so the generator goes without the compiler's help. */
    @SuppressWarnings("unchecked")
    static <T> Expression<T> untyped(Expression<?> expression) {
        return (Expression<T>) expression;
    }

    static Call<Object> call(String name, Expression<?>... arguments) {
        return Functions.call(name, Arrays.asList(arguments));
    }

    List<Field> exact() {
        return fields.filter(field -> !field.isRough() && field.kind() != Kind.NULL);
    }

    /** Mostly a kind that some column has. */
    Kind kind() {
        return exact().isEmpty() || dice.percent(25)
                ? dice.pick(Samples.KINDS)
                : dice.pick(exact()).kind();
    }

    Kind numberKind() {
        List<Field> numbers = exact().filter(field -> field.type().isNumber());
        return numbers.isEmpty() || dice.percent(20)
                ? dice.pick(Kind.INTEGER, Kind.DECIMAL, Kind.DOUBLE)
                : dice.pick(numbers).kind();
    }

    Expression<Object> any(int depth) {
        return of(kind(), depth);
    }

    Expression<Number> number(int depth) {
        return untyped(of(numberKind(), depth));
    }

    Expression<Boolean> condition(int depth) {
        return untyped(dice.percent(10) ? leaf(Kind.BOOLEAN) : test(depth));
    }

    Expression<Object> of(Kind kind, int depth) {
        if (depth <= 0 || dice.percent(20)) {
            return untyped(leaf(kind));
        }
        int below = depth - 1;
        if (dice.percent(22)) {
            return untyped(choice(kind, below));
        }
        return untyped(
                switch (kind) {
                    case BOOLEAN -> test(below);
                    case INTEGER -> dice.percent(50) ? arithmetic(kind, below) : integer(below);
                    case DECIMAL ->
                        dice.percent(80)
                                ? arithmetic(kind, below)
                                : number(below).cast(Samples.type(dice, kind));
                    case DOUBLE ->
                        dice.<Expression<?>>either(
                                () -> arithmetic(kind, below),
                                () -> number(below).dividedBy(number(below)),
                                () -> dice.percent(50)
                                        ? call("sqrt", number(below))
                                        : number(below).cast(Type.DOUBLE));
                    case TEXT -> text(below);
                    case DATE -> new Times(this).date(below);
                    case TIMESTAMP, NULL -> new Times(this).timestamp(below);
                });
    }

    private Expression<?> leaf(Kind kind) {
        if (leaves.isDefined() && dice.percent(fields.isEmpty() ? 90 : 55)) {
            return leaves.get().apply(kind);
        }
        List<Field> fitting = exact().filter(field -> field.kind() == kind);
        if (!fitting.isEmpty() && dice.percent(92)) {
            return dice.pick(fitting).handle();
        }
        return dice.percent(5) ? value(null).cast(Samples.type(dice, kind)) : constant(kind);
    }

    Expression<Object> constant(Kind kind) {
        List<Field> fitting = exact().filter(field -> field.kind() == kind);
        return value(
                fitting.isEmpty()
                        ? Samples.value(dice, Samples.type(dice, kind), 6)
                        : dice.pick(fitting).sample(dice));
    }

    /** A value that widens to this kind, or has it. */
    private Expression<Object> within(Kind kind, int depth) {
        Kind narrower = switch (kind) {
            case DECIMAL -> Kind.INTEGER;
            case DOUBLE -> dice.pick(Kind.INTEGER, Kind.DECIMAL);
            case TIMESTAMP -> Kind.DATE;
            default -> kind;
        };
        Kind chosen = dice.percent(30) ? narrower : kind;
        return dice.percent(2) ? value(null) : dice.percent(40) ? constant(chosen) : of(chosen, depth);
    }

    private Expression<?> choice(Kind kind, int depth) {
        Expression<Object> first = of(kind, depth);
        return dice.either(
                () -> Functions.when(condition(depth), first),
                () -> Functions.when(condition(depth), within(kind, depth))
                        .when(condition(depth), first)
                        .otherwise(within(kind, depth)),
                () -> call("coalesce", first, within(kind, depth)),
                () -> call("nullif", first, within(kind, depth)),
                () -> call(dice.pick("least", "greatest"), within(kind, depth), first));
    }

    private Expression<?> test(int depth) {
        if (depth > 0 && dice.percent(35)) {
            return dice.either(
                    () -> condition(depth - 1).and(condition(depth - 1)),
                    () -> condition(depth - 1).or(condition(depth - 1)),
                    () -> condition(depth - 1).not());
        }
        List<Field> dimensions = fields.filter(Field::dimension);
        List<Field> totalled = dimensions.filter(field -> field.values().contains(All.ALL));
        if (!dimensions.isEmpty() && dice.percent(totalled.isEmpty() ? 3 : 35)) {
            Column<Object> dimension = dice.pick(totalled.orElse(dimensions)).handle();
            return dice.pick(dimension.isAll(), dimension.isNotAll(), dimension.isNull(), dimension.isNotNull());
        }
        Kind kind = kind();
        Expression<Object> tested = of(kind, depth);
        if (kind == Kind.TEXT && dice.percent(25)) {
            return dice.percent(80)
                    ? tested.like(dice.pick("%", "_", "a%", "%b", "%a%", "_%_", "A", "a\\b", "%\\%", ""))
                    : tested.like(untyped(of(kind, 0)));
        }
        Expression<?> other = within(kind, depth - 1);
        if (kind == Kind.TEXT && dice.percent(20)) {
            return call(dice.pick("contains", "starts_with", "ends_with"), tested, other);
        }
        return dice.either(
                () -> tested.eq(other),
                () -> tested.ne(other),
                () -> dice.pick(tested.lt(other), tested.le(other)),
                () -> dice.pick(tested.gt(other), tested.ge(other)),
                () -> tested.in(dice.<Object>several(1, 3, () -> dice.percent(70) ? constant(kind) : within(kind, 0))
                        .asJava()),
                () -> tested.between(other, within(kind, 0)),
                () -> dice.pick(tested.isNull(), tested.isNotNull()));
    }

    private Expression<?> arithmetic(Kind kind, int depth) {
        Expression<Object> first = of(kind, depth);
        Expression<Number> second = untyped(within(kind, depth));
        Object width = kind == Kind.INTEGER
                ? dice.<Object>pick(2L, 3L, 10L, -4L, 0L)
                : kind == Kind.DOUBLE ? dice.<Object>pick(0.5, 2.0) : new BigDecimal(dice.pick("0.5", "0.30", "2.0"));
        return dice.either(
                () -> first.plus(second),
                () -> first.minus(second),
                () -> first.times(second),
                () -> first.remainder(second),
                () -> dice.pick(first.negate(), call("abs", first)),
                () -> call(dice.pick("floor", "ceil", "round"), first),
                () -> call("round", first, value(dice.between(-1, 2))),
                () -> call("bucket", dice.percent(70) ? first : number(depth), value(width)));
    }

    private Expression<?> integer(int depth) {
        if (dice.java(15)) {
            return HashingFunctions.integer(this, depth);
        }
        Times times = new Times(this);
        return dice.either(
                () -> times.part(depth),
                () -> times.part(depth),
                () -> dice.percent(70) ? times.distance(depth) : call("sign", number(depth)),
                () -> call("length", of(Kind.TEXT, depth)),
                () -> dice.<Expression<?>>either(
                                () -> number(depth),
                                () -> condition(depth),
                                () -> dice.extreme
                                        ? of(Kind.TEXT, depth)
                                        : of(Kind.INTEGER, depth).cast(Type.TEXT))
                        .cast(Type.INTEGER));
    }

    private Expression<?> text(int depth) {
        Expression<Object> text = of(Kind.TEXT, depth);
        Kind spelt = kind();
        return dice.either(
                () -> call("concat", text, within(Kind.TEXT, depth)),
                () -> call(dice.pick("lower", "upper", "trim"), text),
                () -> call("replace", text, value(dice.pick("a", "", " ", "b")), within(Kind.TEXT, 0)),
                () -> dice.percent(50)
                        ? call(
                                "split_part",
                                text,
                                dice.percent(70) ? value(dice.pick("a", "", " ", "\\")) : within(Kind.TEXT, 0),
                                small())
                        : new Times(this).name(depth),
                () -> dice.percent(50) ? call("substring", text, small()) : call("substring", text, small(), small()),
                () -> of(spelt == Kind.DOUBLE && !dice.options.extremes() ? Kind.INTEGER : spelt, depth)
                        .cast(Type.TEXT));
    }

    Expression<?> small() {
        return dice.percent(70)
                ? value(dice.between(-1, 3))
                : dice.extreme ? of(Kind.INTEGER, 0) : of(Kind.INTEGER, 0).remainder(40);
    }

    /** A double whose last digits may differ between engines. Nothing here makes such a difference larger. */
    Expression<?> rough() {
        List<Field> rough = fields.filter(Field::isRough);
        if (!rough.isEmpty() && dice.percent(60)) {
            Column<Object> column = dice.pick(rough).handle();
            return dice.pick(
                    column,
                    column.negate(),
                    call("abs", column),
                    call("coalesce", column, value(0)),
                    column.dividedBy(3));
        }
        return dice.either(
                () -> call(dice.pick("ln", "log10"), number(1)),
                () -> call("exp", number(1).remainder(20)),
                () -> call("power", number(1).remainder(50), value(dice.<Object>pick(2L, -1L, 0.5, 0L))));
    }

    /** An expression that reads this column and no other, and tends to send several values to one. */
    Expression<?> mapping(Field field) {
        Column<Object> column = field.handle();
        if (dice.java(12)) {
            return HashingFunctions.digest(column);
        }
        if (dice.percent(25)) {
            Scalars own = new Scalars(dice, List.of(field));
            return Functions.when(column.isNotNull(), own.any(2));
        }
        return switch (field.kind()) {
            case INTEGER, DECIMAL, DOUBLE ->
                dice.pick(
                        call("bucket", column, value(2)),
                        column.remainder(3),
                        call("abs", column),
                        call("floor", column),
                        column.gt(1));
            case TEXT ->
                dice.pick(
                        call("upper", column),
                        call("length", column),
                        call("trim", column),
                        call("substring", column, value(1), value(1)));
            case DATE, TIMESTAMP ->
                call(
                        dice.pick(
                                "year", "month", "weekday", "week_start", "month_start", "quarter_start", "year_start"),
                        column);
            case BOOLEAN, NULL -> dice.pick(column.isNull(), column.not());
        };
    }
}
