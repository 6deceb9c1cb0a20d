package dev.orthant.conformance.warnings;

import dev.orthant.algebra.model.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Draws steps that carry {@code v}, a positive value of an order, among that order's lines. A line that is added later
 * is the only thing that differs between two runs. It repeats a line or has an item and an {@code n} beyond all others,
 * so no step here lets it push out another cell or become a greatest value.
 */
record OrderSteps(Random random) {
    private static final List<String> MATCHES = List.of(
            "orders | join lines",
            "lines | join orders",
            "orders | left join lines",
            "orders | full join lines",
            "lines | associate orders",
            "facts | left associate orders",
            "facts | associate (orders | derive { v = v + 1 }) on id + 0 == id",
            "facts | associate orders on id >= id",
            "facts | derive { v = worth.v }",
            "orders | join lines { v, n = sum(n) }",
            "orders | by id, customer, tags.item { v = sum(v) }",
            "orders | by tags.item { v = count() }",
            "orders | join (lines | by id { n = min(n) })");

    private static final List<String> VALUES =
            List.of("v * 2", "coalesce(v, 0)", "v + w", "abs(v)", "case when w > 1 then v else 1 end", "v * w");

    String start() {
        return oneOf(MATCHES);
    }

    /** A step with {@code cube} for its input where it reads that again. It need not fit the schema. */
    String next(Schema schema) {
        String any = oneOf(
                schema.columns().stream().filter(name -> !name.equals("row")).toList());
        return switch (random.nextInt(25)) {
            case 0, 1 -> "derive { v = " + oneOf(VALUES) + (schema.dimensions().contains("id") ? " + id }" : " }");
            case 2 -> "rename v as u | select { v = u" + others(schema, "") + " }";
            case 3 -> "pull " + any;
            case 4 -> "push " + any + " as pushed";
            case 5 -> oneOf(List.of("where item == 'x'", "restrict item == min(item)", "restrict item to bottom 1"));
            case 6 -> oneOf(List.of("where n > 0", "where id == 1", "where customer == 'a'", "where n == 1"));
            case 7 -> "bottom 1 by item per (" + oneOf(List.of("id", "customer", "id, n")) + ")";
            case 8, 9 -> "by " + keys(schema, "") + " { v = max(v)" + others(schema, "min") + " }";
            case 10 -> "by " + keys(schema, "") + " { v = sum(v * 1) }";
            case 11 -> "by " + keys(schema, "id") + " { v = " + oneOf(List.of("min", "avg", "median")) + "(v) }";
            case 12 -> "by rollup(item), id { v = max(v) } | where item is " + oneOf(List.of("all", "not all"));
            case 13 ->
                "merge " + oneOf(List.of("item to upper(item)", "item to all", "id to id % 2")) + " { v = max(v) }";
            case 14 -> "where id <= 2 | union (cube | where id > 2)";
            case 15 -> "where item == 'x' | union (cube | where item != 'x')";
            case 16 -> oneOf(List.of("intersect cube", "except (cube | where id == 3)", "fill id { v = 0 }"));
            case 17 -> "derive { v = max(v) per (" + oneOf(List.of("id", "customer", "")) + ") }";
            case 18 -> "derive { v = v at (item = 'x') }";
            case 19 -> "dimensions (id, item)";
            case 20 -> "by id { v = max(v) } | drill item";
            case 21 -> "derive { one = 1, two = 2 } | unpivot (one, two) into side, m | where side == 'one'";
            case 22 -> "derive { u = v } | unpivot (u, v) into copy, v";
            default -> oneOf(List.of("associate customers", "by id { v = max(v) } | join lines", "destroy item"));
        };
    }

    /** A step that sums {@code v} in some way. */
    String sum() {
        return oneOf(List.of(
                "by { total = sum(v) }",
                "by { total = sum(v * 1) }",
                "by { total = sum(coalesce(v, 0)) }",
                "by { total = sum(v * 1 where item == 'x') }",
                "by { total = sum(case when n > 0 then v else 0 end) }",
                "by { total = sum(case when item == 'x' then v end) }",
                "by customer { total = sum(v + 0) }",
                "derive { v = v / count(where v is not null) per (" + oneOf(List.of("id", "id", "customer", ""))
                        + ") } | by { total = sum(v) }",
                "by rollup(id) { total = sum(v * 1) }",
                "derive { total = sum(v * 1) per () } | by { total = max(total) }"));
    }

    private String keys(Schema schema, String needed) {
        List<String> keys = new ArrayList<>(needed.isEmpty() ? List.of() : List.of(needed));
        Stream.of("id", "item", "customer", "n")
                .filter(name -> schema.columns().contains(name) && !name.equals(needed) && random.nextInt(3) > 0)
                .forEach(keys::add);
        return String.join(", ", keys);
    }

    /** Keeps {@code w} half of the time. */
    private String others(Schema schema, String aggregate) {
        return schema.members().contains("w") && random.nextBoolean()
                ? ", w = " + (aggregate.isEmpty() ? "w" : "max(w)")
                : "";
    }

    private String oneOf(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
