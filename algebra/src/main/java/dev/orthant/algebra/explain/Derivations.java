package dev.orthant.algebra.explain;

import dev.orthant.algebra.binding.syntax.Pipeline;
import io.vavr.collection.List;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;

/** What the models that a query reads have to say of their questions. */
public final class Derivations {
    private Derivations() {}

    /** It is empty for a query that reads no model. */
    public static String explain(Pipeline query) {
        List<String> texts = List.empty();
        Set<Pipeline> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Pipeline> waiting = new ArrayDeque<>(List.of(query).asJava());
        while (!waiting.isEmpty()) {
            Pipeline pipeline = waiting.pop();
            if (pipeline.derivation().isDefined()) {
                texts = texts.prepend(pipeline.derivation().get().explain() + "\n");
            } else {
                ScriptWriter.others(pipeline)
                        .prependAll(pipeline.previous())
                        .filter(seen::add)
                        .forEach(waiting::push);
            }
        }
        return texts.distinct().mkString();
    }
}
