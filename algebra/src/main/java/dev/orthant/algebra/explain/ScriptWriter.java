package dev.orthant.algebra.explain;

import static dev.orthant.algebra.explain.UnresolvedExpressionText.name;
import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.binding.syntax.HierarchyDefinition;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.function.Function;

/** A query as a script. A pipeline that a step reads, or that is used twice, gets a {@code let} of its own. */
public final class ScriptWriter {
    /** Each pipeline once, after all that it needs. */
    private final ArrayList<Pipeline> order = new ArrayList<>();

    private final IdentityHashMap<Pipeline, Integer> uses = new IdentityHashMap<>();
    private final IdentityHashMap<Pipeline, String> cubes = new IdentityHashMap<>();
    private final HashMap<Source, String> sources = new HashMap<>();
    private final HashMap<HierarchyDefinition, String> hierarchies = new HashMap<>();
    private final HashSet<String> cubeNames = new HashSet<>();

    /** Before a dot, these two are the sides of a join. */
    private final HashSet<String> hierarchyNames =
            new HashSet<>(List.of("left", "right").asJava());

    private final StringBuilder script = new StringBuilder();
    private final StepText steps = new StepText(new UnresolvedExpressionText(this::hierarchy), this::cube);

    private ScriptWriter(Pipeline query) {
        collect(query);
        nameSources();
    }

    /** One expression by itself, in which each hierarchy has the name that it was given. */
    public static String expression(UnresolvedExpression unresolved) {
        return new UnresolvedExpressionText(hierarchy -> name(hierarchy.name()), true).of(unresolved);
    }

    /** The cubes that the host must bind for the query's script, by their names there. */
    public static Map<String, Pipeline> bindings(Pipeline query) {
        ScriptWriter text = new ScriptWriter(query);
        return List.ofAll(text.order)
                .filter(text.cubes::containsKey)
                .toLinkedMap(read -> text.sources.get(((Step.Read) read.step()).source()), read -> read);
    }

    public static String of(Pipeline query) {
        ScriptWriter text = new ScriptWriter(query);
        for (Pipeline pipeline : text.order) {
            if (text.uses.getOrDefault(pipeline, 0) > 1 && !text.cubes.containsKey(pipeline)) {
                String definition = text.chain(pipeline, "\n  | ");
                String name = Names.reserve("part", text.cubeNames);
                text.script.append("let " + name + " = " + definition + ";\n");
                text.cubes.put(pipeline, name);
            }
        }
        String last = text.chain(query, "\n| ");
        return text.script + (text.script.isEmpty() ? "" : "\n") + allow(query) + last + ";\n";
    }

    /** The comment covers the whole statement, so a code that a later step has raised again is left out. */
    private static String allow(Pipeline query) {
        List<String> codes = query.warnings()
                .allowed()
                .removeAll(List.ofAll(query.warnings().all()).map(Diagnostic::code));
        return codes.isEmpty() ? "" : codes.mkString("# allow: ", ", ", "\n");
    }

    private void collect(Pipeline query) {
        IdentityHashMap<Pipeline, Boolean> finished = new IdentityHashMap<>();
        Deque<Pipeline> waiting = new ArrayDeque<>();
        waiting.push(query);
        while (!waiting.isEmpty()) {
            Pipeline pipeline = waiting.pop();
            Boolean state = finished.get(pipeline);
            finished.put(pipeline, state != null);
            if (state == null) {
                waiting.push(pipeline);
                // A step refers to another cube by name. Counting that use twice gives the cube a `let`.
                others(pipeline).reverse().forEach(other -> use(other, 2, waiting));
                pipeline.previous().forEach(previous -> use(previous, 1, waiting));
            } else if (!state) {
                order.add(pipeline);
            }
        }
    }

    private void use(Pipeline pipeline, int count, Deque<Pipeline> waiting) {
        uses.merge(pipeline, count, Integer::sum);
        waiting.push(pipeline);
    }

    /** The cubes that the last step reads, besides its input. They are found by writing the step as text. */
    public static List<Pipeline> others(Pipeline pipeline) {
        ArrayList<Pipeline> found = new ArrayList<>();
        Function<Pipeline, String> note = other -> String.valueOf(found.add(other));
        if (pipeline.previous().isDefined()) {
            UnresolvedExpressionText expressions = new UnresolvedExpressionText(
                    levels -> levels.source().map(note).getOrElse(""));
            new StepText(expressions, note).of(pipeline.step());
        }
        return List.ofAll(found);
    }

    private void nameSources() {
        for (Pipeline pipeline : order) {
            if (pipeline.step() instanceof Step.Read read
                    && read.source().toScript().isEmpty()) {
                cubes.put(pipeline, name(sources.computeIfAbsent(read.source(), this::nameSource)));
            }
        }
    }

    private String nameSource(Source source) {
        String name = Names.reserve(source.name(), cubeNames);
        comment("The host binds " + name(name) + ": " + source.heading().schema());
        return name;
    }

    private void comment(String text) {
        script.append("# " + Spelling.escaped(text) + "\n");
    }

    private String cube(Pipeline pipeline) {
        return requireNonNull(cubes.get(pipeline));
    }

    /** The steps since the nearest pipeline that has a name, or since the source. */
    private String chain(Pipeline end, String between) {
        List<Pipeline> links = List.empty();
        Pipeline start = end;
        while (!cubes.containsKey(start) && start.previous().isDefined()) {
            links = links.prepend(start);
            start = start.previous().get();
        }
        String source = cubes.containsKey(start)
                ? cube(start)
                : ((Step.Read) start.step()).source().toScript().orElseThrow();
        return links.map(link -> steps.of(ColumnCasts.explicit(link)))
                .prepend(source)
                .mkString(between);
    }

    /** The hierarchy's name. Its first use declares it, ahead of the statement that is being written. */
    private String hierarchy(HierarchyDefinition levels) {
        return hierarchies.computeIfAbsent(levels, unused -> {
            if (levels.source().isEmpty()) {
                comment("The host gives the hierarchy " + name(levels.name()) + ", whose levels are Java functions.");
                return name(levels.name());
            }
            String name = name(Names.reserve(levels.name(), hierarchyNames));
            List<String> rungs = levels.rungs()
                    .tail()
                    .map(rung -> (rung.ancestors() ? " ->* " : rung.many() ? " ->> " : " -> ") + name(rung.name()));
            script.append("hierarchy " + name + " (" + name(levels.name(0)) + rungs.mkString() + ") from "
                    + cube(levels.source().get()) + ";\n");
            return name;
        });
    }
}
