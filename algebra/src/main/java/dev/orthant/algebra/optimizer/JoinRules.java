package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Declare;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Origin;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import io.vavr.collection.List;

/** What the rules for joins share. */
final class JoinRules {
    private JoinRules() {}

    /** Whether the two sides of a match have one type, so that what holds of one holds of the other. */
    static boolean agrees(Join join, Match match) {
        Attribute left = join.left().heading().column(match.column());
        return left.type()
                .equals(join.right().heading().dimension(match.dimension()).type());
    }

    static Plan with(Join join, Plan left, Plan right, List<Match> on) {
        return Join.of(join.kind(), left, right, on).withOrigin(join.origin());
    }

    /** The plan with just the wanted dimensions and members, in order. A dimension that is dropped must never be ALL. */
    static Plan arranged(Plan plan, Heading wanted, Origin origin) {
        Plan declared = plan.heading().dimensionNames().equals(wanted.dimensionNames())
                ? plan
                : Declare.of(plan, wanted.dimensionNames()).withOrigin(origin);
        return declared.heading().memberNames().equals(wanted.memberNames())
                ? declared
                : Project.of(declared, wanted.keptMembers()).withOrigin(origin);
    }
}
