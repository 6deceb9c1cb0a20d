package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.MemorySource;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Source;
import io.vavr.control.Option;
import java.util.function.Predicate;

/** Finds and swaps the sources of plans. */
final class Graphs {
    private Graphs() {}

    /** The plan with one source in the place of another. */
    static Plan reading(Plan root, Source before, Source after) {
        return Plans.replace(root, node -> reading(node, before::equals, after));
    }

    /** The node over another source, if it is a scan of one that passes the test. */
    static Option<Plan> reading(Plan node, Predicate<Source> test, Source other) {
        return node instanceof Scan scan && test.test(scan.source())
                ? Option.of(Scan.of(other, scan.columns(), scan.hint()).withOrigin(scan.origin()))
                : Option.none();
    }

    static boolean reads(Plan root, Source source) {
        return Plans.scans(root).exists(scan -> scan.source().equals(source));
    }

    static Plan scan(String name, Heading heading, Table cells) {
        return Scan.of(new MemorySource(name, heading, cells));
    }
}
