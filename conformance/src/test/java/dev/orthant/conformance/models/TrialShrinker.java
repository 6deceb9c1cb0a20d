package dev.orthant.conformance.models;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.conformance.models.syntax.Blueprint;
import dev.orthant.conformance.models.syntax.Inquiry;
import dev.orthant.conformance.models.syntax.Inquiry.Drill;
import dev.orthant.conformance.models.syntax.Inquiry.Grouping;
import dev.orthant.conformance.models.syntax.Inquiry.Totals;
import dev.orthant.conformance.models.syntax.ModelTerm;
import dev.orthant.conformance.models.syntax.ModelTerm.Operation;
import dev.orthant.conformance.models.syntax.Trial;
import dev.orthant.conformance.shrinking.SyntaxTrees;
import dev.orthant.testing.Seeds;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks a property of a trial and, if it fails, takes out whatever it goes on failing in the same way without. */
final class TrialShrinker {
    private static final Duration TIME_PER_FAILURE = Duration.ofSeconds(Long.getLong("orthant.shrinkSeconds", 30));

    private final Consumer<Trial> property;
    private final long deadline = System.nanoTime() + TIME_PER_FAILURE.toNanos();
    private Trial smallest;
    private Throwable failure;

    private TrialShrinker(Trial trial, Consumer<Trial> property, Throwable failure) {
        this.property = property;
        this.failure = failure;
        smallest = trial;
    }

    static void assertHolds(String origin, Trial trial, Consumer<Trial> property) {
        for (Throwable failure : failureOf(property, trial)) {
            TrialShrinker shrinker = new TrialShrinker(trial, property, failure);
            shrinker.shrink();
            throw new AssertionError(
                    origin + " fails. Shrunk:\n\n" + TrialScript.of(shrinker.smallest) + "\n\n" + shrinker.failure
                            + "\n\nRepeat with: " + Seeds.command(),
                    shrinker.failure);
        }
    }

    private void shrink() {
        Trial before;
        do {
            before = smallest;
            // The question goes first, since what it no longer names can then leave the model.
            pass(trial -> edits(trial.question()).map(question -> trial.asking((Inquiry) question)));
            pass(trial -> edits(trial.model()).map(model -> new Trial((Blueprint) model, trial.question())));
        } while (!smallest.equals(before));
    }

    /** After a success the pass goes on from the same place, since the edits before it have just been refused. */
    private void pass(Function<Trial, Iterator<Trial>> edits) {
        Iterator<Trial> candidates = edits.apply(smallest);
        for (int refused = 0; candidates.hasNext() && deadline - System.nanoTime() > 0; ) {
            if (accept(candidates.next())) {
                candidates = edits.apply(smallest).drop(refused);
            } else {
                refused++;
            }
        }
    }

    private boolean accept(Trial candidate) {
        for (Throwable other :
                failureOf(property, candidate).filter(other -> kind(other).equals(kind(failure)))) {
            if (Try.run(() -> TrialScript.of(candidate)).isSuccess()) {
                smallest = candidate;
                failure = other;
                return true;
            }
        }
        return false;
    }

    /** Most of these make no sense, and then fail in another way. */
    private static Iterator<Object> edits(@Nullable Object node) {
        List<Object> parts = SyntaxTrees.parts(node);
        Iterator<Object> inside = Iterator.range(0, parts.size())
                .flatMap(index ->
                        edits(parts.get(index)).map(part -> SyntaxTrees.withParts(node, parts.update(index, part))))
                .filter(edited -> !(node instanceof Operation operation)
                        || ((Operation) edited).operands().size()
                                == operation.operands().size());
        return simpler(node, parts).concat(inside);
    }

    private static Iterator<Object> simpler(@Nullable Object node, List<Object> parts) {
        if (node instanceof List<?> || node instanceof Option<?>) {
            return Iterator.iterate(parts.size(), length -> length / 2)
                    .takeWhile(length -> length > 0)
                    .flatMap(length -> Iterator.rangeBy(0, parts.size(), length)
                            .map(from -> SyntaxTrees.withParts(
                                    node, parts.take(from).appendAll(parts.drop(from + length)))));
        } else if (node instanceof Grouping grouping && grouping.totals() != Totals.NONE) {
            return grouping.units().flatMap(unit -> unit).iterator().map(Grouping::plain);
        } else if (node instanceof Drill drill) {
            return Iterator.of(drill.question(), drill.deeper());
        }
        return node instanceof ModelTerm term
                ? parts.appendAll(term.operands())
                        .distinct()
                        .filter(ModelTerm.class::isInstance)
                        .iterator()
                : Iterator.empty();
    }

    private static Option<Throwable> failureOf(Consumer<Trial> property, Trial trial) {
        try {
            property.accept(trial);
            return Option.none();
        } catch (AssertionError | RuntimeException failure) {
            return Option.of(failure);
        }
    }

    /** Two failures are of one kind if they come from the same line, and their causes from the same few lines. */
    private static List<String> kind(Throwable failure) {
        return Option.of(failure.getCause())
                .toList()
                .flatMap(cause -> places(cause).take(4).appendAll(codes(cause)))
                .prependAll(places(failure).take(failure instanceof AssertionError ? 1 : 3));
    }

    private static List<String> codes(Throwable failure) {
        return failure instanceof OrthantException error
                ? List.ofAll(error.diagnostics()).map(Diagnostic::code)
                : List.empty();
    }

    private static List<String> places(Throwable failure) {
        return List.of(failure.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("dev.orthant."))
                .map(StackTraceElement::toString);
    }
}
