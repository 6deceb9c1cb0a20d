package dev.orthant.conformance.reference;

import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.LimitException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.value.Casts;
import io.vavr.Tuple2;
import io.vavr.control.Option;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What happens on the way to one step's cube, by which an engine may differ from the reference and still be right. */
final class Trace {
    /** Far above the error of adding doubles in any order, for each unit of their size. */
    private static final double ROUNDING = 1e-12;

    private final Reference reference;
    private Option<DataException> error = Option.none();
    private double slack = ROUNDING;

    Trace(Reference reference) {
        this.reference = reference;
    }

    /** The cube of an input of this step. */
    Relation cube(Pipeline pipeline) {
        Tuple2<Relation, Trace> input = reference.evaluate(pipeline);
        error = error.orElse(input._2().error);
        slack = Math.max(slack, input._2().slack);
        return input._1();
    }

    Heading heading(Pipeline pipeline) {
        return reference.heading(pipeline);
    }

    /** The value or, if computing it is an error, a stand-in with which the query goes on. */
    @Nullable
    Object attempt(Type type, Supplier<@Nullable Object> value) {
        try {
            return value.get();
        } catch (DataException problem) {
            error = error.orElse(Option.of(problem));
            return reference.standIn(type);
        }
    }

    /** A value in a type that is at least as wide as its own. */
    @Nullable
    Object widen(@Nullable Object value, Type type) {
        return attempt(type, () -> Casts.assign(value, type));
    }

    /** Notes that doubles of this size were added up. */
    void rounded(double size) {
        slack = Math.max(slack, size * ROUNDING);
    }

    void limit(long cells) {
        if (cells > reference.mostCells) {
            throw new LimitException("The reference takes at most " + reference.mostCells + " cells in one step.");
        }
    }

    Option<DataException> error() {
        return error;
    }

    double slack() {
        return slack;
    }
}
