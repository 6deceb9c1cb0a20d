package dev.orthant.algebra.plan;

/** Dispatches on the kind of node, so that the compiler finds each engine that lacks a new one. */
public interface PlanVisitor<R> {
    R scan(Scan node);

    R reshape(Reshaping node);

    R destroy(Destroy node);

    R restrictDomain(RestrictDomain node);

    R select(Selection node);

    R project(Project node);

    R widen(Widen node);

    R merge(Merge node);

    R join(Join node);

    R nearestJoin(NearestJoin node);

    R ancestorJoin(AncestorJoin node);

    R circle(Circle node);

    R unpivot(Unpivot node);

    R append(Append node);

    R top(Top node);

    R window(Window node);

    R series(Series node);

    R spread(Spread node);

    R check(Check node);

    R combine(Combine node);
}
