package dev.orthant.sqlgen.execution;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.value.Numbers;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Values;
import dev.orthant.sqlgen.translation.StatementOutput;
import io.vavr.collection.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Collects the rows of a result into columns. */
public final class ResultCollector {
    /** One row of a result, whose columns count from 0. */
    public interface Row {
        /** Null, or a Java value that stands for one of this type. */
        @Nullable
        Object get(int column, Type type);
    }

    private final List<Attribute> columns;
    private final Type[] types;
    private final VectorBuilder[] builders;
    /** For each column, the one that says whether it is ALL, or -1. */
    private final int[] flags;

    private final long most;
    private int size;

    ResultCollector(StatementOutput output, long most) {
        this.columns = output.columns().map(output.plan().heading()::column);
        this.types = columns.map(Attribute::type).toJavaArray(Type[]::new);
        this.builders = columns.map(column -> new VectorBuilder(column.type())).toJavaArray(VectorBuilder[]::new);
        this.flags = new int[types.length];
        columns.forEachWithIndex((column, index) -> {
            int position = output.flagged().indexOf(column.name());
            flags[index] = position < 0 ? -1 : types.length + position;
        });
        this.most = most;
    }

    /** Raised once there are more rows than were asked for. */
    static final class TooMany extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    public void add(Row row) {
        if (size++ == most) {
            throw new TooMany();
        }
        for (int index = 0; index < types.length; index++) {
            boolean all = flags[index] >= 0 && Objects.equals(row.get(flags[index], Type.INTEGER), 1L);
            builders[index].add(all ? All.ALL : exact(row.get(index, types[index]), index));
        }
    }

    private @Nullable Object exact(@Nullable Object value, int column) {
        Type type = types[column];
        if (value == null || type.kind() == Type.Kind.NULL) {
            return null;
        }
        try {
            return type.kind() == Type.Kind.DECIMAL
                    ? Numbers.fit(Numbers.exact(value instanceof Integer small ? Long.valueOf(small) : value), type)
                    : Values.fromJava(value);
        } catch (DataException error) {
            throw new ValueException(
                    "in the column " + Spelling.quoted(columns.get(column).name()) + ": " + error.problem(), error);
        }
    }

    Table table() {
        java.util.Map<String, Vector> vectors = new java.util.LinkedHashMap<>();
        columns.forEachWithIndex((column, index) -> vectors.put(column.name(), builders[index].build()));
        return Table.of(size, vectors);
    }
}
