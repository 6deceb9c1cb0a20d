package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.model.AggregateKind;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.JavaAggregate;
import dev.orthant.algebra.value.Values;
import io.vavr.collection.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The moments of a group, from the count, mean and squared deviations of each of its parts. */
enum PooledMoments implements JavaAggregate {
    MEAN,
    SQUARES;

    @Override
    public String spelling() {
        return "pooled_" + name().toLowerCase(Locale.ROOT);
    }

    @Override
    public AggregateKind kind() {
        return AggregateKind.ALGEBRAIC;
    }

    @Override
    public List<Type.Kind> parameters() {
        return List.of(Type.Kind.INTEGER, Type.Kind.DOUBLE, Type.Kind.DOUBLE);
    }

    @Override
    public Type result() {
        return Type.DOUBLE;
    }

    @Override
    public Object start() {
        return new double[3];
    }

    @Override
    public Object add(Object handle, Object[] arguments) {
        return combine(
                handle,
                new double[] {((Long) arguments[0]).doubleValue(), (Double) arguments[1], (Double) arguments[2]});
    }

    @Override
    public Object combine(Object handle, Object other) {
        double[] own = (double[]) handle;
        double[] part = (double[]) other;
        double distance = part[1] - own[1];
        double step = distance * (part[0] / (own[0] + part[0]));
        own[2] += part[2] + own[0] * step * distance;
        own[1] += step;
        own[0] += part[0];
        return own;
    }

    @Override
    public @Nullable Object finish(Object handle) {
        return Values.finite(((double[]) handle)[this == MEAN ? 1 : 2]);
    }
}
