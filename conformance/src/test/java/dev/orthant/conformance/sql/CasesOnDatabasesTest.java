package dev.orthant.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.model.QueryException;
import dev.orthant.conformance.cases.WorkedCase;
import dev.orthant.dsl.Output;
import dev.orthant.sqlgen.Sql;
import dev.orthant.sqlgen.dialect.Dialect;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every case on every database: through the engine, and as printed text. */
class CasesOnDatabasesTest {
    private static Stream<DynamicTest> each(
            Predicate<WorkedCase> wanted, java.util.function.BiConsumer<Server, WorkedCase> test) {
        return Server.all().stream()
                .flatMap(server -> WorkedCase.all().stream()
                        .filter(wanted)
                        .map(each -> DynamicTest.dynamicTest(server + " " + each, () -> test.accept(server, each))));
    }

    @TestFactory
    Stream<DynamicTest> hold() {
        return each(any -> true, (server, each) -> {
            List<Throwable> retries = Retries.during(() -> each.assertHolds(server.engine()));
            assertThat(each.expectsError() ? List.of() : retries).isEmpty();
        });
    }

    @TestFactory
    Stream<DynamicTest> holdWithoutTheOptimizer() {
        return each(
                each -> !each.script().contains("birdstrikes"),
                (server, each) -> each.assertHolds(server.engine().unoptimized()));
    }

    @TestFactory
    Stream<DynamicTest> holdAsPrinted() {
        Map<Server, Client> clients = new HashMap<>();
        return each(each -> !each.expectsError(), (server, each) -> {
            if (refusal(each, server.dialect).isEmpty()) {
                each.assertHolds(clients.computeIfAbsent(server, Client::new));
            } else {
                assertThat(server).isNotIn(Server.DUCKDB, Server.POSTGRES);
            }
        });
    }

    private static Optional<String> refusal(WorkedCase each, Dialect dialect) {
        try {
            each.outputs().forEach(output -> Sql.of(output.query(), dialect));
            return Optional.empty();
        } catch (QueryException refused) {
            return Optional.of(refused.problem());
        }
    }

    @ParameterizedTest
    @MethodSource("dev.orthant.conformance.sql.Server#all")
    void onlyThePinnedCasesSplit(Server server) {
        Pattern reason = Pattern.compile("because (.*)");
        StringBuilder splits = new StringBuilder();
        for (WorkedCase each : WorkedCase.all()) {
            List<Output> outputs = each.expectsError() ? List.of() : each.outputs();
            outputs.stream()
                    .flatMap(output -> reason.matcher(server.engine().explain(output.query()))
                            .results())
                    .findFirst()
                    .ifPresent(found -> splits.append(each)
                            .append(": ")
                            .append(found.group(1))
                            .append('\n'));
        }
        if (server == Server.DUCKDB || server == Server.POSTGRES) {
            assertThat(splits).isEmpty();
        } else {
            Pins.assertPinned(server.name().toLowerCase(Locale.ROOT) + "-splits.txt", splits.toString());
        }
    }
}
