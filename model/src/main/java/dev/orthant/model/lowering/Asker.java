package dev.orthant.model.lowering;

import static dev.orthant.algebra.value.Spelling.quoted;

import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * Who needs an aggregate, for messages.
 *
 * @param measures the member, and then the measures by which it reads the aggregate
 */
record Asker(List<String> measures, Option<String> standIn) {
    static final Asker NONE = new Asker(List.empty(), Option.none());

    /** For what is not a measure, and so cannot say {@code via} or {@code ignoring}. */
    static Asker standIn(String text) {
        return new Asker(List.empty(), Option.of(text));
    }

    Asker reading(String measure) {
        return measures.lastOption().contains(measure) ? this : new Asker(measures.append(measure), standIn);
    }

    /** The start of a sentence. */
    String subject() {
        return standIn.getOrElse(() -> quoted(measures.head())
                + (measures.size() > 1 ? ", which reads " + quoted(measures.last()) + "," : ""));
    }

    /** A remedy, such as {@code m via t}. */
    String remedy(String suffix, String purpose) {
        return standIn.isDefined() ? "" : "Write `" + suffix + "` after the measure" + purpose + ".";
    }
}
