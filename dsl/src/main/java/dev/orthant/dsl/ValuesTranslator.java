package dev.orthant.dsl;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import dev.orthant.dsl.syntax.OrthantParser.EntryContext;
import dev.orthant.dsl.syntax.OrthantParser.NameContext;
import dev.orthant.dsl.syntax.OrthantParser.RowContext;
import dev.orthant.dsl.syntax.OrthantParser.ValuesSourceContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds the cube of a {@code values} source. A column takes the widest type of its entries. */
final class ValuesTranslator {
    private final TranslationContext context;
    private final List<String> names = new ArrayList<>();
    private final Type[] types;

    private ValuesTranslator(TranslationContext context, List<NameContext> columns) {
        this.context = context;
        Set<String> seen = new HashSet<>();
        for (NameContext column : columns) {
            String name = TranslationContext.name(column);
            if (!seen.add(name)) {
                String message = "A cube cannot have two columns named " + Spelling.quoted(name) + ".";
                throw context.error(column, ErrorCode.DUPLICATE_NAME, message);
            }
            names.add(name);
        }
        types = new Type[names.size()];
        Arrays.fill(types, Type.NULL);
    }

    static Query read(TranslationContext context, ValuesSourceContext source) {
        Query facts = new ValuesTranslator(context, TranslationContext.list(source.names()))
                .build(source.row())
                .query("values");
        return source.dimensions() == null
                ? facts
                : facts.dimensions(context.columns(source.dimensions().names()))
                        .locatedAt(context.at(source.dimensions()));
    }

    private Cube build(List<RowContext> rows) {
        List<@Nullable Object[]> values = rows.stream().map(this::row).toList();
        Column<?>[] columns = new Column<?>[types.length];
        Arrays.setAll(columns, index -> Columns.column(names.get(index), types[index]));
        CubeBuilder builder = Cube.builder().members(columns);
        for (int index = 0; index < rows.size(); index++) {
            @Nullable Object[] row = values.get(index);
            context.within(rows.get(index), () -> builder.add(row));
        }
        return builder.build();
    }

    private @Nullable Object[] row(RowContext row) {
        List<EntryContext> entries = row.entry();
        if (entries.size() != names.size()) {
            String sizes = counted(entries.size(), "value") + " for " + counted(names.size(), "column");
            String message = "This row has " + sizes + " (" + Names.list(names) + ").";
            throw context.error(row, ErrorCode.INVALID_LITERAL, message);
        }
        @Nullable Object[] values = new Object[entries.size()];
        for (int index = 0; index < values.length; index++) {
            EntryContext entry = entries.get(index);
            if (entry.literal() != null) {
                values[index] = context.value(entry.literal());
                widen(index, Types.roomy(Types.of(values[index])), entry);
            } else {
                Cube scalar = context.within(entry, () -> compute(entry));
                values[index] = scalar.cells().get(0).values().get(0);
                widen(index, scalar.schema().types().get(0), entry);
            }
        }
        return values;
    }

    /** Evaluates an entry such as {@code cast(null as date)}, by selecting it from a cube with one empty cell. */
    private Cube compute(EntryContext entry) {
        Query cell = Cube.builder().dimensions().add(new Object[0]).build().query();
        return cell.select(new ExpressionTranslator(context).read(entry).as("value"))
                .run();
    }

    private void widen(int column, Type type, EntryContext entry) {
        Type above = types[column];
        if (above.kind() == Type.Kind.NULL || above.equals(type)) {
            types[column] = type;
        } else if (type.kind() != Type.Kind.NULL) {
            types[column] = Types.common(above, type)
                    .map(Types::roomy)
                    .orElseThrow(() -> context.error(
                            entry,
                            ErrorCode.TYPE_MISMATCH,
                            "This value is " + type.kind() + ", but the column "
                                    + Spelling.quoted(names.get(column)) + " is " + above.kind()
                                    + " in the rows before it."));
        }
    }

    private static String counted(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
