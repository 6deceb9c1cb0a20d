package dev.orthant.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.orthant.algebra.Engine;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.plan.AncestorJoin;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.conformance.generator.Agreement;
import dev.orthant.conformance.generator.GeneratedQuery;
import dev.orthant.conformance.generator.Options;
import dev.orthant.conformance.generator.Queries;
import dev.orthant.sqlgen.Sql;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.testing.Seeds;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Generated queries against the reference. {@code -Dorthant.tries} asks for more. */
class GeneratedQueriesTest {
    private static final int TRIES = Integer.getInteger("orthant.tries", 120);
    private static final long SEED = Seeds.of(1);

    /** All databases get the same queries, so each is made once. */
    private static final Map<Options, List<GeneratedQuery>> MADE = new HashMap<>();

    @AfterAll
    static void forget() {
        MADE.clear();
    }

    private static Stream<GeneratedQuery> queries(Options options) {
        return MADE
                .computeIfAbsent(
                        options,
                        unused -> LongStream.range(SEED, SEED + TRIES)
                                .mapToObj(seed -> Queries.of(seed, options))
                                .toList())
                .stream();
    }

    @ParameterizedTest
    @MethodSource("dev.orthant.conformance.sql.Server#all")
    void agreeWithHardlyAnyHelpFromMemory(Server server) {
        List<GeneratedQuery> retried = new ArrayList<>();
        queries(Options.PORTABLE).forEach(generated -> {
            Engine engine = generated.seed() % 3 == 0 ? server.engine().unoptimized() : server.engine();
            boolean helped = !Retries.during(() -> Agreement.assertAgrees(engine, generated))
                    .isEmpty();
            if (helped && generated.verdict().error().isEmpty()) {
                retried.add(generated);
            }
        });
        // The bound is a rate, which a short run on fresh seeds may exceed by chance.
        assertThat(retried).hasSizeLessThanOrEqualTo(TRIES / 500 + (Seeds.areFresh() ? 3 : 0));
    }

    @ParameterizedTest
    @MethodSource("dev.orthant.conformance.sql.Server#all")
    void agreeOnExtremeValuesAndWithJavaFunctions(Server server) {
        queries(Options.ALL).forEach(generated -> Agreement.assertAgrees(server.engine(), generated));
    }

    @ParameterizedTest
    @MethodSource("dev.orthant.conformance.sql.Server#all")
    void agreeAsPrinted(Server server) {
        Client client = new Client(server);
        List<GeneratedQuery> printable = queries(Options.PORTABLE)
                .filter(generated -> generated.verdict().error().isEmpty() && !hasKnownGap(generated, server))
                .filter(generated -> server != Server.H2 || isShallow(generated))
                .toList();
        assertThat(printable).hasSizeGreaterThan(TRIES / 2);
        printable.forEach(generated -> Agreement.assertAgrees(client, generated));
    }

    /** H2 computes a named query again for each row that it is joined to, so a deep statement takes it minutes. */
    private static boolean isShallow(GeneratedQuery generated) {
        return Sql.of(generated.query(), Dialect.H2)
                        .lines()
                        .filter(line -> line.endsWith(" AS ("))
                        .count()
                <= 8;
    }

    /** SQLite lacks decimals. H2 and MariaDB lack recursion to any depth, and about one query in a thousand is too large for them. */
    private static boolean hasKnownGap(GeneratedQuery generated, Server server) {
        return catchThrowable(() -> Sql.of(generated.query(), server.dialect)) instanceof QueryException refusal
                && (server == Server.SQLITE
                        || (List.of(Server.H2, Server.MARIADB).contains(server)
                                && (refusal.problem().contains("has at most") || climbs(generated))));
    }

    private static boolean climbs(GeneratedQuery generated) {
        return Plans.nodes(Internals.API.pipeline(generated.query()).plan(), AncestorJoin.class)
                .nonEmpty();
    }
}
