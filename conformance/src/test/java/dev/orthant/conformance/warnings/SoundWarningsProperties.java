package dev.orthant.conformance.warnings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.dsl.Host;
import dev.orthant.dsl.Script;
import dev.orthant.testing.Seeds;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Where no warning or refusal is given, a second match for a looked-up row does not change a sum of its members. */
class SoundWarningsProperties {
    private static final int TRIES = Integer.getInteger("orthant.tries", 900);

    private static final String LINES = "(1, 'x', 1), (2, 'x', 2), (3, 'y', 1), (4, 'x', 3), (4, 'y', 2)";

    private final Map<String, Script> scripts = new HashMap<>();

    /** The data, in which {@code lines} and the raw {@code facts} have these rows too. */
    private static Host data(String moreLines, String moreFacts) {
        Host host = Host.create();
        Map<String, String> cubes = Map.of(
                "orders",
                "values (id, customer, v, w) [(1, 'a', 10, 2), (2, 'a', 20, 1), (3, 'b', 40, 3), (4, 'b', 80, 1)]"
                        + " dimensions (id)",
                "customers",
                "values (customer, city) [('a', 'p'), ('b', 'p')] dimensions (customer)",
                "lines",
                "values (id, item, n) [" + LINES + moreLines + "] dimensions (id, item)",
                "facts",
                "values (id, item, n) [" + LINES + moreLines + moreFacts + "]");
        for (Map.Entry<String, String> cube : cubes.entrySet()) {
            host = host.withCube(
                    cube.getKey(),
                    Script.parse(cube.getValue()).run(host).get(0).cube());
        }
        return host;
    }

    /** One query on the data before and after a line is added. */
    private record Twins(String script, Query before, Query after) {}

    @Test
    void aSecondMatchChangesNoQuietSum() {
        Host before = data("", "");
        List<Host> changed = List.of(data(", (1, 'z', 9)", ""), data(", (3, 'z', 9)", ""), data("", ", (2, 'x', 2)"));
        int quiet = 0;
        int rightlyWarned = 0;
        for (int attempt = 0; attempt < TRIES; attempt++) {
            Random random = new Random(Seeds.of(15) + 7919L * attempt);
            OrderSteps steps = new OrderSteps(random);
            Host after = changed.get(random.nextInt(changed.size()));
            String start =
                    "hierarchy tags (id ->> item) from lines; hierarchy worth (id -> v) from orders;\n" + steps.start();
            Twins twins = new Twins(start, query(start, before), query(start, after));
            try {
                for (int count = random.nextInt(6); count > 0; count--) {
                    twins = then(twins, steps.next(twins.before.schema()), before, after)
                            .orElse(twins);
                    if (random.nextInt(12) == 0 && twins.before.warnings().isEmpty()) {
                        twins = new Twins(
                                twins.script + "\n# computed",
                                twins.before.run().query(),
                                twins.after.run().query());
                    }
                }
                Optional<Twins> summed = then(twins, steps.sum(), before, after);
                if (summed.isPresent()) {
                    boolean same = totals(summed.get().before).equals(totals(summed.get().after));
                    if (summed.get().before.warnings().isEmpty()) {
                        assertThat(same)
                                .as(
                                        "%s%nchanges without a warning. Repeat with %s",
                                        summed.get().script, Seeds.command())
                                .isTrue();
                        quiet++;
                    } else if (!same) {
                        rightlyWarned++;
                    }
                }
            } catch (DataException refused) {
                // A `dimensions` or a `destroy` has found that the data is not as it says.
            }
        }
        if (!Seeds.areFresh()) {
            assertThat(quiet).isGreaterThan(TRIES / 5);
            assertThat(rightlyWarned).isGreaterThan(TRIES / 6);
        }
    }

    private Query query(String script, Host host) {
        return scripts.computeIfAbsent(script, Script::parse).check(host).get(0).query();
    }

    /** None if the step is refused. */
    private Optional<Twins> then(Twins twins, String step, Host before, Host after) {
        try {
            return Optional.of(new Twins(
                    twins.script + "\n| " + step,
                    query("cube | " + step, before.withCube("cube", twins.before)),
                    query("cube | " + step, after.withCube("cube", twins.after))));
        } catch (QueryException refused) {
            return Optional.empty();
        }
    }

    /** Rounded, since shares of a value add up to it only nearly. */
    private static List<String> totals(Query query) {
        return query.run().stream()
                .map(cell -> cell.values().stream()
                        .map(value -> value instanceof Number number ? Math.round(1e6 * number.doubleValue()) : value)
                        .toList()
                        .toString())
                .toList();
    }
}
