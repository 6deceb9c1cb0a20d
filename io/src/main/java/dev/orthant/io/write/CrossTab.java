package dev.orthant.io.write;

import dev.orthant.algebra.Listing;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.write.GridEntry.Role;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The cells of a listing with some dimensions across the top and the others down the side. */
public final class CrossTab {
    private static final int MAX_COLUMNS = 10_000;

    final Schema schema;
    final List<String> down;
    final List<String> across;

    /** The coordinates of each row and of each column. A total follows what it sums. */
    final List<List<@Nullable Object>> rows;

    final List<List<@Nullable Object>> columns;

    private final Listing listing;
    private final Map<List<@Nullable Object>, Map<List<@Nullable Object>, Integer>> cells = new LinkedHashMap<>();

    public CrossTab(Listing listing, List<String> names) {
        this.listing = listing;
        schema = listing.schema();
        across = resolve(schema, names);
        down = schema.dimensions().stream()
                .filter(name -> !across.contains(name))
                .toList();
        TreeSet<List<@Nullable Object>> heads = new TreeSet<>(CoordinateOrder.of(listing, across));
        CoordinateOrder order = CoordinateOrder.of(listing, schema.dimensions());
        boolean sorted = false;
        List<@Nullable Object> previous = null;
        for (int index = 0; index < listing.size(); index++) {
            List<@Nullable Object> position = listing.get(index).position();
            List<@Nullable Object> head = pick(position, across);
            heads.add(head);
            if ((long) heads.size() * memberCount() > MAX_COLUMNS) {
                throw ErrorCode.DATA_TOO_LARGE.error(
                        "The limit on the columns of a cross tab is " + Spelling.count(MAX_COLUMNS) + ", and "
                                + Names.list(across) + " would make more.",
                        "Pivot on a dimension with fewer values.");
            }
            cells.computeIfAbsent(pick(position, down), unused -> new HashMap<>())
                    .put(head, index);
            sorted |= previous != null && order.compare(previous, position) > 0;
            previous = position;
        }
        columns = new ArrayList<>(heads);
        rows = new ArrayList<>(cells.keySet());
        rows.sort(sorted ? asListed() : CoordinateOrder.of(listing, down));
    }

    /** The dimensions that these names mean. */
    public static List<String> resolve(Schema schema, List<String> names) {
        if (names.isEmpty()) {
            throw ErrorCode.INVALID_OUTPUT.error("`pivot` needs a dimension to put across the top.");
        }
        List<String> found = new ArrayList<>();
        for (String name : names) {
            String column = Names.match(name, schema.columns())
                    .orElseThrow(() -> Names.unknown("dimension", name, schema.dimensions()));
            if (!schema.dimensions().contains(column)) {
                throw ErrorCode.INVALID_OUTPUT.about(
                        column,
                        "`pivot` puts dimensions across the top, but " + Spelling.quoted(column) + " is a member.",
                        "Make it a dimension first, with `by`.");
            } else if (found.contains(column)) {
                throw ErrorCode.INVALID_OUTPUT.about(column, "`pivot` lists " + Spelling.quoted(column) + " twice.");
            }
            found.add(column);
        }
        return found;
    }

    private List<@Nullable Object> pick(List<@Nullable Object> position, List<String> dimensions) {
        List<@Nullable Object> picked = new ArrayList<>(dimensions.size());
        dimensions.forEach(name -> picked.add(position.get(schema.dimensions().indexOf(name))));
        return picked;
    }

    /** After a sort, each group stands where its first cell did, but stays whole and has its total last. */
    private Comparator<List<@Nullable Object>> asListed() {
        Map<List<@Nullable Object>, Integer> ranks = new HashMap<>();
        for (List<@Nullable Object> row : rows) {
            for (int level = 0; level < row.size(); level++) {
                ranks.putIfAbsent(
                        row.subList(0, level + 1), row.get(level) == All.ALL ? Integer.MAX_VALUE : ranks.size());
            }
        }
        return (first, second) -> {
            int end = Math.min(first.size(), CoordinateOrder.shared(first, second) + 1);
            return Integer.compare(
                    ranks.getOrDefault(first.subList(0, end), 0), ranks.getOrDefault(second.subList(0, end), 0));
        };
    }

    /** The members of the cell at this row and column, or null if there is no cell. */
    @Nullable
    List<@Nullable Object> members(List<@Nullable Object> row, List<@Nullable Object> column) {
        Integer index = cells.getOrDefault(row, Map.of()).get(column);
        int first = schema.dimensions().size();
        return index == null
                ? null
                : listing.get(index).values().subList(first, schema.columns().size());
    }

    /** A cube without members shows its elements, which are 1. */
    private int memberCount() {
        return Math.max(1, schema.members().size());
    }

    /** If captioned, a lone member is named once, in the caption, and not over each column. */
    public Grid grid(boolean captioned) {
        List<String> members = schema.members();
        boolean lone = members.isEmpty() || (captioned && memberCount() == 1);
        List<List<GridEntry>> header = new ArrayList<>();
        for (int level = 0; level < across.size(); level++) {
            header.add(headerRow(level));
        }
        List<GridEntry> names =
                new ArrayList<>(down.stream().map(GridEntry::name).toList());
        List<Type> types = new ArrayList<>(down.stream().map(schema::type).toList());
        if (down.isEmpty()) {
            names.add(GridEntry.BLANK);
            types.add(Type.TEXT);
        }
        int labels = names.size();

        for (List<@Nullable Object> column : columns) {
            for (int member = 0; member < memberCount(); member++) {
                String name = lone ? null : members.get(member);
                names.add(new GridEntry(lone ? Role.BLANK : Role.NAME, name, false, Grid.totals(column)));
                types.add(members.isEmpty() ? Type.INTEGER : schema.type(members.get(member)));
            }
        }
        if (!lone || !down.isEmpty()) {
            header.add(names);
        }
        String caption = lone ? String.join("", members) : "";
        String size = Spelling.count(listing.size(), "cell") + " in " + Spelling.count(rows.size(), "row");
        return new Grid(caption, header, Grid.lazy(rows.size(), this::row), types, labels, memberCount(), size);
    }

    private List<GridEntry> headerRow(int level) {
        List<GridEntry> row = new ArrayList<>(Collections.nCopies(Math.max(0, down.size() - 1), GridEntry.BLANK));
        row.add(GridEntry.name(across.get(level)));
        for (int index = 0; index < columns.size(); index++) {
            List<@Nullable Object> column = columns.get(index);
            boolean continues = index > 0 && CoordinateOrder.shared(columns.get(index - 1), column) > level;
            int totals = Grid.totals(column.subList(0, level + 1));
            for (int member = 0; member < memberCount(); member++) {
                row.add(new GridEntry(Role.LABEL, column.get(level), continues || member > 0, totals));
            }
        }
        return row;
    }

    private List<GridEntry> row(int index) {
        List<@Nullable Object> position = rows.get(index);
        int continued = index == 0 ? 0 : CoordinateOrder.shared(rows.get(index - 1), position);
        List<GridEntry> row = new ArrayList<>(down.isEmpty() ? List.of(GridEntry.BLANK) : List.of());
        for (int level = 0; level < position.size(); level++) {
            int totals = Grid.totals(position.subList(0, level + 1));
            row.add(new GridEntry(Role.LABEL, position.get(level), level < continued, totals));
        }
        for (List<@Nullable Object> column : columns) {
            List<@Nullable Object> values = members(position, column);
            int totals = Grid.totals(position) + Grid.totals(column);
            for (int member = 0; member < memberCount(); member++) {
                Object value = values == null ? null : values.isEmpty() ? Long.valueOf(1) : values.get(member);
                row.add(new GridEntry(values == null ? Role.BLANK : Role.VALUE, value, false, totals));
            }
        }
        return row;
    }
}
