package dev.orthant.algebra.binding;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Term;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/**
 * The braces of a merge or a join. Each aggregate becomes a hidden member of the result, and what stands around the
 * aggregates is computed from those, cell by cell.
 */
abstract class ElementScope extends CellScope {
    private @Nullable Assignment current;

    /** @param result the result's dimensions */
    ElementScope(Heading result, Draft draft) {
        super(result, draft, "this");
    }

    final Formula member(Assignment member) {
        current = member;
        return Naming.at(member.term(), () -> Formulas.limited(bind(member.term())));
    }

    /** Members stay written out, since an aggregate that reads one needs its parts. */
    @Override
    final Formula read(String name) {
        return definition(name);
    }

    final List<String> earlierMembers() {
        return names().filter(this::isDefined);
    }

    /** The aggregate as a member of the merge, under the name of the member that it is, if it is all of one. */
    final Formula.Reference hoist(Merger merger, Term.Aggregation written, Term.Side side) {
        if (written.per().isDefined()) {
            throw notHere("per");
        }
        Formula.Aggregate aggregate =
                new AggregateScope(merger.cells, earlierMembers(), name -> inside(merger, name), side).group(written);
        boolean whole = current != null && current.term().bare().equals(written);
        String hint = whole ? requireNonNull(current).name().text() : Draft.hint(aggregate);
        return merger.member(aggregate, () -> draft.fresh(hint));
    }

    /** Whether a key of the merger has the value of the result's dimension of its name. */
    boolean hasResultKeys(Merger merger) {
        return true;
    }

    private Formula inside(Merger merger, String member) {
        Formula formula = definition(member);
        return merger.inside(formula)
                .filter(unused ->
                        hasResultKeys(merger) || !Formulas.columns(formula).exists(heading::isDimension))
                .getOrElseThrow(() -> new QueryException("This aggregate cannot read " + Spelling.quoted(member)
                        + ", which comes from a hierarchy or from the other side of a join. Use it in a later step."));
    }
}
