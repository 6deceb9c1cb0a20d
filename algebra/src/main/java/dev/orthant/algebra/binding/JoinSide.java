package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Guards;
import dev.orthant.algebra.binding.syntax.Stage;
import dev.orthant.algebra.binding.syntax.Term;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Rename;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.Formula;
import io.vavr.collection.List;
import io.vavr.collection.Map;

/**
 * One cube of a join. If a dimension is mapped or an aggregate ranges over it, it is merged to its own positions
 * before the two are joined, so nothing fans out.
 */
final class JoinSide {
    final Term.Side side;
    final Merger merger;

    JoinSide(Term.Side side, Stage input) {
        this.side = side;
        this.merger = new Merger(input);
    }

    String word() {
        return side == Term.Side.LEFT ? "left" : "right";
    }

    Heading heading() {
        return merger.input.heading();
    }

    /** Whether several cells may land on one position, or one cell on several. */
    boolean isMapped() {
        return !merger.keys()
                .map(Binding::formula)
                .equals(heading().dimensions().<Formula>map(Attribute::coordinate));
    }

    /** The side with its keys as dimensions, and the members that the braces asked of it. */
    Stage stage() {
        List<Binding> members = merger.members();
        Guards guards = merger.guards(merger.finest(), members);
        if (isMapped() || members.exists(member -> member.formula() instanceof Formula.Aggregate)) {
            return new Stage(merger.plan(merger.finest(), false), guards);
        }
        // Members get their final names with the dimensions, since one may take a name that a dimension gives up.
        Draft names = new Draft(heading().dimensionNames());
        List<Binding> interim = members.map(member -> new Binding(names.fresh(member.name()), member.formula()));
        Map<String, String> renamed = heading()
                .dimensionNames()
                .appendAll(interim.map(Binding::name))
                .zip(merger.keys().appendAll(members).map(Binding::name))
                .filter(pair -> !pair._1().equals(pair._2()))
                .toLinkedMap(pair -> pair);
        Plan selected = Draft.select(merger.cells.draft.over(merger.input.plan()), interim);
        return new Stage(renamed.isEmpty() ? selected : Rename.of(selected, renamed), guards);
    }
}
