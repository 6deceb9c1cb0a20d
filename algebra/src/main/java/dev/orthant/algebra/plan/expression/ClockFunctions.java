package dev.orthant.algebra.plan.expression;

import static dev.orthant.algebra.plan.expression.CalendarFunctions.calendar;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.value.Dates;
import dev.orthant.algebra.value.Zones;
import io.vavr.collection.List;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.function.LongBinaryOperator;

/** The builders with which {@link ScalarDefinitions} defines the functions that read the time of day. */
final class ClockFunctions {
    /** More seconds than the years 1 to 9999 have. */
    private static final long MOST_SECONDS = 320_000_000_000L;

    private ClockFunctions() {}

    /** A field of a timestamp that has so many values, from 0. */
    static ImmutableScalarDefinition clock(String help, int values, LongBinaryOperator body, String field) {
        return CalendarFunctions.part(help, values, body, field)
                .withRange((micros, unused) -> ResultRange.of(0, values - 1))
                .withTyping(Signatures.fixed(Type.INTEGER, Type.TIMESTAMP));
    }

    static ScalarDefinition hourStart() {
        return calendar(
                        "d",
                        "The timestamp at which the hour starts",
                        Type.TIMESTAMP,
                        (micros, unused) -> Dates.hourStart(micros))
                .withTyping(Signatures.fixed(Type.TIMESTAMP, Type.TIMESTAMP))
                .withMonotonic(true)
                .withSql("DATE_TRUNC('hour', {0})");
    }

    static ScalarDefinition secondsBetween() {
        return calendar(
                        "from, to",
                        "The whole seconds from one timestamp to the other",
                        Type.INTEGER,
                        Dates::secondsBetween)
                .withTyping(Signatures.fixed(Type.INTEGER, Type.TIMESTAMP))
                .withRange((from, to) -> to.plus(from.negated()).dividedBy(Dates.MICROS_PER_SECOND))
                .withMagnitude(bounds -> (double) MOST_SECONDS)
                .withSql("CAST(EXTRACT(EPOCH FROM DATE_TRUNC('second', {1} - {0})) AS BIGINT)");
    }

    static ScalarDefinition inZone() {
        return ImmutableScalarDefinition.of(
                        "d, zone",
                        "The clock time in a [zone](#time-zones) at the moment when it is `d` in UTC",
                        ClockFunctions::typeInZone,
                        (values, type) -> Zones.clockTime((LocalDateTime) values[0], ZoneId.of((String) values[1])))
                .withMayGiveNull(false);
    }

    /** The typed call has the zone's name as {@link ZoneId#of} takes it. */
    private static TypedExpression typeInZone(Scalar function, Operands operands) {
        TypedExpression time = operands.get(0, Type.TIMESTAMP);
        ZoneId zone = Zones.named(operands.constantText(1, "zone", "Europe/Berlin"));
        return new Call(function, List.of(time, Expressions.literal(zone.getId())), Type.TIMESTAMP);
    }
}
