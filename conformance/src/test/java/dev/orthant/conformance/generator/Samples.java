package dev.orthant.conformance.generator;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.model.Type.Kind;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.LocalDate;

/** Values of each type. Most come from a small range, so that cells meet and tie. */
final class Samples {
    static final List<Kind> KINDS = List.of(
            Kind.INTEGER,
            Kind.INTEGER,
            Kind.INTEGER,
            Kind.TEXT,
            Kind.TEXT,
            Kind.DECIMAL,
            Kind.DECIMAL,
            Kind.DATE,
            Kind.DATE,
            Kind.DOUBLE,
            Kind.BOOLEAN,
            Kind.TIMESTAMP);

    private static final List<String> AWKWARD_TEXTS = List.of(
            "",
            " ",
            "A",
            "a ",
            " a",
            "ALL",
            "null",
            "it's",
            "\"",
            "a\\b",
            "50%",
            "a_b",
            "é",
            "ß",
            "\uFF21",
            "\uD83D\uDE00",
            "a\nb",
            "12",
            "--");

    private Samples() {}

    static Type type(Dice dice, Kind kind) {
        if (kind != Kind.DECIMAL) {
            return Types.ofKind(kind);
        }
        return dice.extreme && dice.percent(50)
                ? dice.pick(
                        Type.decimal(38, 0),
                        Type.decimal(38, 2),
                        Type.decimal(30, 12),
                        Type.decimal(18, 2),
                        Type.decimal(19, 1))
                : dice.pick(Type.decimal(9, 2), Type.decimal(8, 1), Type.decimal(12, 3), Type.decimal(38, 2));
    }

    /** A value from about so many. */
    static Object value(Dice dice, Type type, int variety) {
        if (dice.extreme && dice.between(0, Math.max(6, variety / 8)) == 0) {
            return extreme(dice, type);
        }
        int number = dice.between(-variety / 4, variety);
        LocalDate day = LocalDate.of(2019, 12, 27).plusDays(number * (variety < 100 && dice.percent(30) ? 17L : 1L));
        return switch (type.kind()) {
            case BOOLEAN -> Boolean.valueOf(number % 2 == 0);
            case INTEGER, NULL -> Long.valueOf(number);
            case DECIMAL -> BigDecimal.valueOf(number * 25L, 2).setScale(type.scale(), RoundingMode.DOWN);
            case DOUBLE -> Double.valueOf(number / 4.0);
            case TEXT ->
                dice.percent(variety < 100 ? 25 : 1)
                        ? dice.pick(AWKWARD_TEXTS)
                        : Integer.toString(Math.abs(number) + 10, 36);
            case DATE -> day;
            case TIMESTAMP -> dice.pick(day.atStartOfDay(), day.atTime(8, 30), day.atTime(23, 59, 59, 999_999_000));
        };
    }

    private static Object extreme(Dice dice, Type type) {
        long whole = dice.pick(
                Long.MAX_VALUE,
                Long.MIN_VALUE,
                Long.MAX_VALUE - 1,
                -Long.MAX_VALUE,
                1L << 62,
                -(1L << 62),
                1L << 31,
                (1L << 53) + 1,
                3_037_000_500L,
                dice.anyLong());
        LocalDate day = dice.pick(
                LocalDate.of(1, 1, 1),
                LocalDate.of(9999, 12, 31),
                LocalDate.of(1969, 12, 31),
                LocalDate.of(2000, 2, 29),
                LocalDate.of(1582, 10, 10));
        return switch (type.kind()) {
            case BOOLEAN -> Boolean.valueOf(whole > 0);
            case INTEGER, NULL -> Long.valueOf(whole);
            case DECIMAL -> {
                BigInteger most = BigInteger.TEN.pow(type.precision()).subtract(BigInteger.ONE);
                yield new BigDecimal(
                        dice.pick(
                                most,
                                most.negate(),
                                most.shiftRight(1),
                                BigInteger.valueOf(whole).remainder(most),
                                BigInteger.ONE),
                        type.scale());
            }
            case DOUBLE -> dice.pick(0.1, -2.675, 1e-7, 1e15 + 0.5, -9.3e18, 1e22);
            case TEXT -> dice.pick("İ", "ǅ", "\uD801\uDC00", "e\u0301", "x".repeat(300), "\t", "2020-02-30", "1e3");
            case DATE -> day;
            case TIMESTAMP -> dice.pick(day.atStartOfDay(), day.atTime(23, 59, 59, 999_999_000));
        };
    }
}
