package dev.orthant.conformance.models.syntax;

import io.vavr.collection.List;
import io.vavr.control.Option;

/** A question to a model. */
public sealed interface Inquiry {
    List<ModelTerm> filters();

    record Facts(List<ModelTerm> filters, String table, Option<String> via) implements Inquiry {}

    record By(List<ModelTerm> filters, List<Grouping> groupings, List<Labeled> members) implements Inquiry {
        public static By plain(List<ModelTerm> filters, List<Labeled> keys, List<Labeled> members) {
            return new By(filters, keys.map(Grouping::plain), members);
        }

        public By withMembers(List<Labeled> others) {
            return new By(filters, groupings, others);
        }

        public List<Labeled> keys() {
            return groupings.flatMap(Grouping::units).flatMap(unit -> unit).distinct();
        }

        /** The keys that are not ALL in each granularity, in the order of the question. */
        public List<List<Labeled>> granularities() {
            return groupings
                    .foldLeft(
                            List.of(List.<Labeled>empty()),
                            (sets, grouping) ->
                                    sets.flatMap(set -> grouping.sets().map(set::appendAll)))
                    .map(set -> keys().filter(set::contains))
                    .distinct();
        }
    }

    /** A question, perhaps a filter on its cells, and {@code drill}. */
    record Drill(By question, Option<ModelTerm> kept, List<Labeled> keys) implements Inquiry {
        @Override
        public List<ModelTerm> filters() {
            return question.filters();
        }

        public By deeper() {
            return new By(filters(), question.groupings().appendAll(keys.map(Grouping::plain)), question.members());
        }
    }

    enum Totals {
        NONE,
        ROLLUP,
        CUBE,
        SETS
    }

    /** The keys of a unit are kept or totalled together. */
    record Grouping(Totals totals, List<List<Labeled>> units) {
        public static Grouping plain(Labeled key) {
            return new Grouping(Totals.NONE, List.of(List.of(key)));
        }

        List<List<Labeled>> sets() {
            List<List<List<Labeled>>> chosen = switch (totals) {
                case NONE -> List.of(units);
                case ROLLUP -> List.rangeClosed(0, units.size()).map(units::take);
                case CUBE -> units.combinations();
                case SETS -> units.map(List::of);
            };
            return chosen.map(some -> some.flatMap(unit -> unit));
        }
    }
}
