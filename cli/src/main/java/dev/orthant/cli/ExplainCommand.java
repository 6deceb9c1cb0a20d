package dev.orthant.cli;

import dev.orthant.algebra.Engine;
import dev.orthant.dsl.Host;
import dev.orthant.dsl.Output;
import dev.orthant.dsl.Script;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Show each query's plan, as written and as optimized.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class ExplainCommand implements Action {
    @Mixin
    ScriptOptions source = new ScriptOptions();

    @Option(names = "--analyze", description = "Run the queries too, and add their cell counts and times.")
    boolean analyze;

    @Mixin
    HostOptions options = new HostOptions();

    @Override
    public int run(Console console) throws IOException {
        Host host = options.host(console);
        Script script = source.read(console);
        DataFiles files = source.files(console);
        try (Backend backend = options.open(console)) {
            List<Output> outputs = script.check(DisplayOptions.checking(backend.configure(host, files), files));
            console.out().write(plans(outputs, analyze));
        }
        return 0;
    }

    static String plans(List<Output> outputs, boolean analyze) {
        return outputs.stream()
                .map(output ->
                        (outputs.size() > 1 ? "# line " + output.location().line() + "\n" : "")
                                + plan(output, output.engine(), analyze))
                .collect(Collectors.joining("\n"));
    }

    private static String plan(Output output, Engine engine, boolean analyze) {
        return output.report()
                .map(report -> analyze ? report.analyze(engine) : report.explain(engine))
                .orElseGet(() -> analyze
                        ? output.query().analyze(engine)
                        : output.query().explain(engine));
    }
}
