package dev.orthant.bench.data;

import dev.orthant.algebra.model.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Some columns of a generated table. Tables of one name have the same rows, and agree on a column that both list.
 *
 * @param dimensions none for raw facts
 */
public record GeneratedTable(String name, int rows, List<GeneratedColumn> dimensions, List<GeneratedColumn> members) {
    /**
     * The dimension of raw facts whose row number the database stores. Without a stored number, SQL would have to sort
     * the facts to number them.
     */
    public static final GeneratedColumn ROW_NUMBER = GeneratedColumn.of("id", Type.INTEGER, row -> row + 1L);

    public static GeneratedTable rawFacts(String name, int rows, GeneratedColumn... members) {
        return new GeneratedTable(name, rows, List.of(), List.of(members));
    }

    public List<GeneratedColumn> columns() {
        return Stream.concat(dimensions.stream(), members.stream()).toList();
    }

    /** This table with the members of another part of it too. */
    public GeneratedTable with(GeneratedTable other) {
        Map<String, GeneratedColumn> all = new LinkedHashMap<>();
        Stream.concat(members.stream(), other.members.stream())
                .forEach(column -> all.putIfAbsent(column.name(), column));
        return new GeneratedTable(name, rows, dimensions, List.copyOf(all.values()));
    }

    /** This table with only the members that the script names. */
    public GeneratedTable readBy(String script) {
        Set<String> words = Pattern.compile("\\W+").splitAsStream(script).collect(Collectors.toSet());
        return new GeneratedTable(
                name,
                rows,
                dimensions,
                members.stream().filter(column -> words.contains(column.name())).toList());
    }
}
