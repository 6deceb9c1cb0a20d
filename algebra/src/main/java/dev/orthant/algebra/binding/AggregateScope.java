package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Term;
import dev.orthant.algebra.plan.expression.AggregateSignatures;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.JavaAggregate;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Function;

/** The inside of an aggregate: a name is a column of the input or, failing that, an earlier member. */
final class AggregateScope extends Scope {
    private final CellScope cells;
    private final List<String> members;
    private final Function<String, Formula> member;
    private final Term.Side side;

    /**
     * @param members the earlier members
     * @param member the formula of one of those, as it reads inside an aggregate
     * @param side the side of a join that the cells are
     */
    AggregateScope(CellScope cells, List<String> members, Function<String, Formula> member, Term.Side side) {
        this.cells = cells;
        this.members = members;
        this.member = member;
        this.side = side;
    }

    AggregateScope(CellScope cells) {
        this(cells, List.empty(), cells::read, Term.Side.EITHER);
    }

    /** The aggregate itself, whatever its {@code per}. */
    Formula.Aggregate group(Term.Aggregation aggregation) {
        if (!(aggregation.function() instanceof JavaAggregate)) {
            Quotes.checkVary(this, aggregation.arguments());
        }
        List<Formula> arguments = bind(aggregation.arguments());
        Formula filter = aggregation.filter().map(this::condition).getOrElse(Formulas.TRUE);
        return Formulas.limited(AggregateSignatures.aggregate(aggregation.function(), arguments, filter));
    }

    @Override
    Formula name(Term.Name name) {
        if (name.side() != Term.Side.EITHER && name.side() == side) {
            return cells.name(plain(name));
        }
        Naming.unsided(name);
        // An exact member comes before a column that matches only when case is ignored.
        boolean column = cells.names().contains(name.text())
                || (!members.contains(name.text())
                        && Naming.match(name, cells.names()).isDefined());
        return column
                ? cells.name(name)
                : member.apply(
                        Naming.require(name, members.appendAll(cells.names()).distinct()));
    }

    @Override
    Option<Formula> isAll(Term.Name name) {
        return cells.isAll(plain(name));
    }

    @Override
    boolean hasColumn(String name) {
        return cells.hasColumn(name);
    }

    static Term.Name plain(Term.Name name) {
        return new Term.Name(name.text(), Term.Side.EITHER, name.kind(), name.location());
    }

    @Override
    Formula aggregate(Term.Aggregation aggregation) {
        if (aggregation.per().isEmpty()) {
            return group(aggregation);
        }
        if (cells instanceof WindowScope) {
            return cells.aggregate(aggregation);
        }
        throw notHere("per");
    }

    @Override
    Formula level(Term.Level level) {
        return Climbing.level(cells, level, level.start().map(this::bind));
    }

    @Override
    Formula otherCells(Term term) {
        return cells.otherCells(term);
    }
}
