package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneRules;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Each loop gives the values and the errors of the boxed definition, on both sides of the bounds that choose it. Its
 * statistics hold, and it fails only if it does not claim to be harmless.
 */
class KernelProperties {
    private static final List<Scalar> COMPARISONS =
            Stream.of(Scalar.values()).filter(Scalar::isComparison).toList();

    private static final List<Scalar> BINARY = List.of(
            Scalar.ADD,
            Scalar.SUBTRACT,
            Scalar.MULTIPLY,
            Scalar.DIVIDE,
            Scalar.REMAINDER,
            Scalar.REMAINDER,
            Scalar.LEAST,
            Scalar.GREATEST,
            Scalar.POWER,
            Scalar.COALESCE,
            Scalar.NULLIF);

    private static final List<Scalar> UNARY = List.of(
            Scalar.NEGATE,
            Scalar.ABS,
            Scalar.SIGN,
            Scalar.FLOOR,
            Scalar.CEIL,
            Scalar.SQRT,
            Scalar.LN,
            Scalar.LOG10,
            Scalar.EXP);

    private static final List<Scalar> CALENDAR = List.of(
            Scalar.YEAR,
            Scalar.QUARTER,
            Scalar.MONTH,
            Scalar.DAY,
            Scalar.HOUR,
            Scalar.MINUTE,
            Scalar.SECOND,
            Scalar.HOUR_START,
            Scalar.MONTH_NAME,
            Scalar.WEEKDAY_NAME,
            Scalar.WEEKDAY,
            Scalar.ISO_YEAR,
            Scalar.ISO_WEEK,
            Scalar.YEAR_START,
            Scalar.QUARTER_START,
            Scalar.MONTH_START,
            Scalar.WEEK_START);

    private static final List<Object> WIDTHS = List.of(
            1L, 25L, -7L, 1000L, 0L, new BigDecimal("0.5"), new BigDecimal("0.010"), new BigDecimal("2.25"), 0.1, 5.0);

    private static final List<Type> TIMES = List.of(Type.DATE, Type.TIMESTAMP);
    private static final List<Type> OTHERS = List.of(Type.DATE, Type.TIMESTAMP, Type.BOOLEAN, Type.TEXT);

    @Property(tries = 6000, seed = "6")
    void arithmetic(@ForAll long seed) {
        KernelTrial trial = new KernelTrial(seed);
        TypedExpression first = trial.number();
        TypedExpression second = trial.number();
        // No type holds a product with more than 38 places.
        boolean multiplies = first.type().scale() + second.type().scale() <= Type.MAX_PRECISION;
        Scalar function = trial.pick(BINARY);
        TypedExpression pair =
                Expressions.call(function == Scalar.MULTIPLY && !multiplies ? Scalar.ADD : function, first, second);
        trial.check(
                switch (trial.random.nextInt(5)) {
                    case 0 -> Expressions.call(trial.pick(UNARY), pair);
                    case 1 -> Expressions.call(trial.pick(UNARY), trial.number());
                    case 2 -> Signatures.cast(pair, trial.pick(EdgeValues.NUMBERS));
                    default -> pair;
                });
    }

    @Property(tries = 6000, seed = "7")
    void rounding(@ForAll long seed) {
        KernelTrial trial = new KernelTrial(seed);
        TypedExpression number = trial.number();
        trial.check(
                switch (trial.random.nextInt(5)) {
                    case 0 -> Expressions.call(Scalar.ROUND, number, trial.small(-3, 5));
                    case 1 ->
                        Expressions.call(
                                Scalar.ROUND,
                                number,
                                trial.random.nextBoolean() ? trial.small(-20, 20) : trial.operand(Type.INTEGER));
                    case 2 -> Expressions.call(Scalar.BUCKET, number, Expressions.literal(trial.pick(WIDTHS)));
                    case 3 -> Expressions.call(Scalar.BUCKET, number, trial.number());
                    default -> Signatures.cast(number, trial.pick(EdgeValues.NUMBERS));
                });
    }

    @Property(tries = 4000, seed = "8")
    void conditions(@ForAll long seed) {
        KernelTrial trial = new KernelTrial(seed);
        Type other = trial.pick(OTHERS);
        Supplier<TypedExpression> values = trial.random.nextBoolean() ? trial::number : () -> trial.operand(other);
        TypedExpression subject = values.get();
        Supplier<TypedExpression> choices = () -> trial.random.nextBoolean() ? trial.sample(subject) : values.get();
        Supplier<TypedExpression> tests = () -> trial.random.nextInt(4) == 0
                ? Expressions.call(trial.pick(List.of(Scalar.IS_NULL, Scalar.NOT)), trial.operand(Type.BOOLEAN))
                : Expressions.call(trial.pick(COMPARISONS), subject, choices.get());
        Supplier<TypedExpression> constants = () -> trial.sample(choices.get());
        trial.check(
                switch (trial.random.nextInt(6)) {
                    case 0 -> tests.get();
                    case 1 -> trial.call(trial.pick(List.of(Scalar.AND, Scalar.OR)), tests.get(), tests, 3);
                    case 2 -> trial.call(Scalar.IN, subject, trial.random.nextInt(4) == 0 ? choices : constants, 9);
                    case 3 ->
                        trial.call(
                                trial.pick(List.of(Scalar.COALESCE, Scalar.LEAST, Scalar.GREATEST)),
                                subject,
                                choices,
                                4);
                    case 4 -> Expressions.call(Scalar.CASE, tests.get(), values.get(), tests.get(), values.get());
                    default -> Expressions.call(Scalar.CASE, tests.get(), subject, values.get());
                });
    }

    @Property(tries = 4000, seed = "9")
    void texts(@ForAll long seed) {
        KernelTrial trial = new KernelTrial(seed);
        Supplier<TypedExpression> texts = () -> trial.operand(Type.TEXT);
        Supplier<TypedExpression> places =
                () -> trial.random.nextInt(5) == 0 ? trial.operand(Type.INTEGER) : trial.small(-3, 20);
        TypedExpression text = trial.random.nextInt(4) == 0
                ? Expressions.call(Scalar.SUBSTRING, texts.get(), places.get(), places.get())
                : texts.get();
        Supplier<Object> patterns =
                () -> trial.edges.pattern(String.valueOf(trial.sample(text).value()));
        trial.check(
                switch (trial.random.nextInt(7)) {
                    case 0, 1 ->
                        Expressions.call(
                                trial.pick(List.of(Scalar.LOWER, Scalar.UPPER, Scalar.TRIM, Scalar.LENGTH)), text);
                    case 2 -> trial.call(Scalar.CONCAT, text, texts, 3);
                    case 3 -> trial.call(Scalar.SUBSTRING, text, places, 2);
                    case 4 -> Expressions.call(Scalar.REPLACE, text, texts.get(), texts.get());
                    default -> Expressions.call(Scalar.LIKE, text, trial.operand(Type.TEXT, patterns));
                });
    }

    @Property(tries = 4000, seed = "10")
    void castsToAndFromText(@ForAll long seed) {
        KernelTrial trial = new KernelTrial(seed);
        List<Type> family =
                trial.pick(List.of(EdgeValues.NUMBERS, EdgeValues.NUMBERS, TIMES, List.of(Type.BOOLEAN, Type.INTEGER)));
        Type type = trial.pick(family);
        Supplier<Object> values = trial.edges.of(type);
        trial.check(
                switch (trial.random.nextInt(5)) {
                    case 0, 1 -> Signatures.cast(trial.operand(type), Type.TEXT);
                    case 2 -> Signatures.cast(trial.operand(type), trial.pick(family));
                    default ->
                        Signatures.cast(
                                trial.operand(Type.TEXT, () -> trial.edges.spelling(values.get())), trial.pick(family));
                });
    }

    @Property(tries = 1500, seed = "11")
    void calendar(@ForAll long seed) {
        KernelTrial trial = new KernelTrial(seed);
        TypedExpression time = trial.operand(trial.pick(TIMES));
        trial.check(
                switch (trial.random.nextInt(4)) {
                    case 0 ->
                        Expressions.call(
                                trial.pick(List.of(Scalar.ADD_DAYS, Scalar.ADD_MONTHS)),
                                time,
                                trial.operand(Type.INTEGER));
                    case 1 ->
                        Expressions.call(
                                trial.pick(List.of(Scalar.DAYS_BETWEEN, Scalar.SECONDS_BETWEEN)),
                                time,
                                trial.operand(trial.pick(TIMES)));
                    default -> Expressions.call(trial.pick(CALENDAR), time);
                });
    }

    @Property(tries = 1000, seed = "12")
    void searches(@ForAll long seed) {
        KernelTrial trial = new KernelTrial(seed);
        List<String> letters = List.of("a", "a", "b", "é", "\uD83D\uDE00");
        IntFunction<TypedExpression> texts = longest -> trial.operand(
                Type.TEXT,
                () -> Stream.generate(() -> trial.pick(letters))
                        .limit(trial.random.nextInt(longest + 1))
                        .collect(Collectors.joining()));
        trial.check(
                trial.random.nextBoolean()
                        ? Expressions.call(Scalar.SPLIT_PART, texts.apply(12), texts.apply(2), trial.small(-4, 5))
                        : Expressions.call(
                                trial.pick(List.of(Scalar.CONTAINS, Scalar.STARTS_WITH, Scalar.ENDS_WITH)),
                                texts.apply(12),
                                texts.apply(3)));
    }

    @Property(tries = 400, seed = "13")
    void datesFromFieldsAndFiscalYears(@ForAll long seed) {
        KernelTrial trial = new KernelTrial(seed);
        TypedExpression year = trial.random.nextBoolean() ? trial.small(1896, 1905) : trial.operand(Type.INTEGER);
        TypedExpression month = Expressions.call(Scalar.ABS, trial.small(0, 14));
        Supplier<Object> texts = () -> trial.random.nextInt(33)
                + trial.pick(List.of(".feb.", ".MAY.", ".x."))
                + trial.random.nextInt(900, 10_500);
        trial.check(
                switch (trial.random.nextInt(3)) {
                    case 0 -> Expressions.call(Scalar.DATE, year, month, trial.small(0, 33));
                    case 1 ->
                        Expressions.call(
                                Scalar.PARSE_DATE, trial.operand(Type.TEXT, texts), Expressions.literal("d.MMM.yyyy"));
                    default ->
                        Expressions.call(
                                trial.pick(List.of(Scalar.FISCAL_YEAR, Scalar.FISCAL_QUARTER)),
                                trial.operand(trial.pick(TIMES)),
                                month);
                });
    }

    @Property(tries = 100, seed = "14")
    void zones(@ForAll long seed) {
        KernelTrial trial = new KernelTrial(seed);
        String zone = trial.pick(List.of("Europe/Berlin", "America/Sao_Paulo", "Australia/Lord_Howe", "Pacific/Apia"));
        ZoneRules rules = ZoneId.of(zone).getRules();
        Supplier<Object> nearChanges = () -> LocalDateTime.ofInstant(
                rules.previousTransition(Instant.ofEpochSecond(trial.random.nextLong(-1_000_000_000L, 3_000_000_000L)))
                        .getInstant()
                        .plus(trial.random.nextInt(-1, 2), ChronoUnit.MICROS),
                ZoneOffset.UTC);
        TypedExpression time = trial.random.nextInt(4) == 0
                ? trial.operand(Type.TIMESTAMP)
                : trial.operand(Type.TIMESTAMP, nearChanges);
        trial.check(Expressions.call(Scalar.IN_ZONE, time, Expressions.literal(zone)));
    }
}
