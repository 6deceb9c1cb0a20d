package dev.orthant.parquet.read;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import dev.orthant.algebra.value.WarningCode;
import dev.orthant.parquet.format.FieldShape;
import dev.orthant.parquet.format.Footer;
import dev.orthant.parquet.format.LeafType;
import dev.orthant.parquet.format.LeafType.Meaning;
import dev.orthant.parquet.format.SavedCube;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lines up the columns of several files by their names, and gives each one type. */
final class ColumnUnion {
    private final List<Footer> files;
    private final Map<String, Type> declared;

    /** For each column, its parts by the numbers of the files that have it. */
    private final Map<String, SortedMap<Integer, ColumnPart>> columns = new LinkedHashMap<>();

    ColumnUnion(List<Footer> files, Map<String, Type> declared) {
        this.files = files;
        this.declared = declared;
    }

    /** The columns of a file that no cube describes. Names that are alike in all but case get a number. */
    static Map<String, ColumnPart> parts(Footer file) {
        Map<String, ColumnPart> parts = new LinkedHashMap<>();
        Map<String, Integer> uses = new HashMap<>();
        for (FieldShape field : file.fields()) {
            String name = field.name().isEmpty() ? "C" + parts.size() : field.name();
            while (uses.putIfAbsent(name.toLowerCase(Locale.ROOT), 0) != null) {
                name += "_" + uses.merge(name.toLowerCase(Locale.ROOT), 1, Integer::sum);
            }
            parts.put(name, new ColumnPart.Paged(field, false));
        }
        return parts;
    }

    /** The columns of a saved cube. */
    static Map<String, ColumnPart> parts(Footer file, Heading heading) {
        Map<String, ColumnPart> parts = new LinkedHashMap<>();
        Iterator<FieldShape> fields = file.fields().iterator();
        for (Attribute column : heading.columns()) {
            ColumnPart paged = new ColumnPart.Paged(fields.next(), false);
            parts.put(column.name(), column.type().equals(Type.NULL) ? new ColumnPart.Uniform(null, Type.NULL) : paged);
        }
        for (String name : SavedCube.flagged(heading)) {
            parts.merge(name, new ColumnPart.Paged(fields.next(), false), ColumnPart.WithTotals::new);
        }
        return parts;
    }

    /** Adds the columns that the file does not have yet. */
    void add(int file, Map<String, ColumnPart> parts) {
        parts.forEach((name, part) -> {
            String known = columns.containsKey(name) || files.size() == 1
                    ? name
                    : Names.match(name, columns.keySet())
                            .filter(other -> !parts.containsKey(other))
                            .orElse(name);
            addExactly(file, known, part);
        });
    }

    /** The same for one column, which is not taken for another whose name differs in case. */
    void addExactly(int file, String name, ColumnPart part) {
        columns.computeIfAbsent(name, unused -> new TreeMap<>()).putIfAbsent(file, part);
    }

    boolean has(String name) {
        return columns.containsKey(name);
    }

    List<LoadedColumn> columns() {
        Heading.checkWidth(columns.size());
        List<LoadedColumn> loaded = new ArrayList<>();
        columns.forEach((name, parts) -> loaded.add(column(name, parts)));
        return loaded;
    }

    private LoadedColumn column(String name, SortedMap<Integer, ColumnPart> found) {
        Optional<Type> given = Names.match(name, declared.keySet())
                .filter(key -> key.equals(name) || !columns.containsKey(key))
                .map(declared::get);
        Optional<LoadedColumn.Obstacle> obstacle = Optional.empty();
        if (given.equals(Optional.of(Type.TEXT))) {
            found.replaceAll((file, part) -> spelt(part));
        } else {
            obstacle = found.values().stream()
                    .flatMap(part -> unheld(name, part).stream())
                    .findFirst();
        }
        // Each type that the files give it, with the first file that does.
        Map<Type, Integer> types = new LinkedHashMap<>();
        found.forEach((file, part) -> types.putIfAbsent(isUntyped(part) ? Type.NULL : part.type(), file));
        types.remove(Type.NULL);
        Type type = types.keySet().stream()
                .findFirst()
                .orElse(requireNonNull(found.get(found.firstKey())).type());
        if (types.size() > 1) {
            obstacle = given.isPresent() ? obstacle : obstacle.or(() -> clash(name, types));
            type = given.orElseGet(() -> types.keySet().stream()
                    .reduce(Type.NULL, (one, other) -> Types.common(one, other).orElse(Type.TEXT)));
        }
        List<ColumnPart> parts = new ArrayList<>();
        for (int file = 0; file < files.size(); file++) {
            parts.add(as(found.get(file), type));
        }
        Optional<Diagnostic> doubt = given.isPresent() ? Optional.empty() : gap(name, type, found.keySet());
        return new LoadedColumn(new Attribute(name, type), parts, obstacle, doubt);
    }

    private static ColumnPart as(@Nullable ColumnPart part, Type type) {
        if (part == null || (isUntyped(part) && !(part instanceof ColumnPart.WithTotals))) {
            return new ColumnPart.Uniform(null, type);
        }
        return part.type().equals(type) ? part : new ColumnPart.Converted(part, type);
    }

    /** Writers give no type to a column that is null throughout a file. */
    private static boolean isUntyped(ColumnPart part) {
        return part.type().equals(Type.NULL)
                || part.leafType().map(LeafType::meaning).equals(Optional.of(Meaning.NULL));
    }

    /** The part for a column that is declared text. Other values than these are cast to text by a step. */
    private static ColumnPart spelt(ColumnPart part) {
        boolean losesBytes = part.leafType()
                .filter(type -> type.meaning() == Meaning.UNMARKED || (type.zoned() && type.scale() == LeafType.NANOS))
                .isPresent();
        return losesBytes ? new ColumnPart.Paged(((ColumnPart.Paged) part).field(), true) : part;
    }

    private static Optional<LoadedColumn.Obstacle> unheld(String name, ColumnPart part) {
        boolean held = part.leafType()
                .filter(type -> type.meaning() != Meaning.BLOB && type.meaning() != Meaning.INTERVAL)
                .isPresent();
        if (held || !(part instanceof ColumnPart.Paged paged)) {
            return Optional.empty();
        }
        return Optional.of(new LoadedColumn.Obstacle(
                "The column " + Spelling.quoted(name) + " is " + paged.field().typeName()
                        + ", which a cube cannot hold.",
                "To read it as text, declare " + declaration(name, Type.TEXT) + "."));
    }

    private Optional<LoadedColumn.Obstacle> clash(String name, Map<Type, Integer> types) {
        Map.Entry<Type, Integer> first = types.entrySet().iterator().next();
        return types.entrySet().stream()
                .filter(other -> Types.common(first.getKey(), other.getKey()).isEmpty())
                .findFirst()
                .map(other -> new LoadedColumn.Obstacle(
                        "The column " + Spelling.quoted(name) + " is " + first.getKey() + " in "
                                + name(first.getValue()) + ", but " + other.getKey() + " in " + name(other.getValue())
                                + ".",
                        "Declare the type to cast its values to, such as " + declaration(name, Type.TEXT) + "."));
    }

    /** A column that was added later is rightly null in the older files, but one that was renamed is not. */
    private Optional<Diagnostic> gap(String name, Type type, Set<Integer> having) {
        List<Integer> lacking = IntStream.range(0, files.size())
                .filter(file -> !having.contains(file) && files.get(file).rows() > 0)
                .boxed()
                .toList();
        if (lacking.isEmpty()) {
            return Optional.empty();
        }
        String others = lacking.size() == 1 ? "" : " and " + Spelling.count(lacking.size() - 1, "other file");
        return Optional.of(WarningCode.DOUBTFUL_VALUE.warning(
                null,
                name,
                "The column " + Spelling.quoted(name) + " is missing from " + name(lacking.get(0)) + others
                        + ", so it is null there.",
                "If it has another name there, `coalesce` the two. Declaring " + declaration(name, type)
                        + " accepts the nulls."));
    }

    private String name(int file) {
        return files.get(file).file().name();
    }

    private static String declaration(String name, Type type) {
        return "(" + Spelling.escapedName(name) + " " + type + ")";
    }
}
