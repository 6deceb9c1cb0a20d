package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Identity;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import io.vavr.Lazy;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One immutable version of a set of materialized cubes, and of the facts that they are maintained over. */
public final class ViewCatalog {
    private final PlanRunner runner;
    private final Option<FactTable> facts;

    /** Stands for the facts in the plans of all versions. */
    private final Placeholder placeholder;

    private final List<MaterializedView> views;

    /** The nodes of the views' plans. See {@link PlanInterner}. */
    private final Map<Plan, Plan> nodes;

    private ViewCatalog(
            PlanRunner runner,
            Option<FactTable> facts,
            Placeholder placeholder,
            List<MaterializedView> views,
            Map<Plan, Plan> nodes) {
        this.runner = runner;
        this.facts = facts;
        this.placeholder = placeholder;
        this.views = views;
        this.nodes = nodes;
    }

    /** An empty catalog that has no facts of its own to change. */
    public static ViewCatalog of(PlanRunner runner) {
        Placeholder nothing = new Placeholder(new Heading(List.empty(), List.empty()), 0);
        return new ViewCatalog(runner, Option.none(), nothing, List.empty(), HashMap.empty());
    }

    /** Over facts that may change. If they are raw, {@code row} is the dimension that numbers them. */
    public static ViewCatalog of(PlanRunner runner, Heading heading, Option<String> row, Table cells) {
        FactTable facts = FactTable.of(new FactColumns(heading, row), cells);
        Placeholder placeholder = new Placeholder(heading, cells.cells());
        return new ViewCatalog(runner, Option.of(facts), placeholder, List.empty(), HashMap.empty());
    }

    private ViewCatalog with(Option<FactTable> otherFacts, List<MaterializedView> otherViews) {
        return new ViewCatalog(runner, otherFacts, placeholder, otherViews, nodes);
    }

    public List<String> names() {
        return views.map(MaterializedView::name);
    }

    List<MaterializedView> views() {
        return views;
    }

    private MaterializedView view(String name) {
        return views.get(names().indexOf(Names.require("materialized cube", name, names())));
    }

    /** The name as it was given when the cube was materialized. */
    public String spelling(String name) {
        return view(name).name();
    }

    public Table cells(String name) {
        return view(name).cells().get();
    }

    public Source facts() {
        return changing().source();
    }

    private FactTable changing() {
        return facts.getOrElseThrow(() -> ErrorCode.INVALID_QUERY.error(
                "These materialized cubes have no facts of their own.", "Start from MaterializedCubes.of(facts)."));
    }

    /** If {@code derives} is false, the rewriter uses a cube only for the query that made it. */
    public ViewRewriter rewriter(boolean derives) {
        return new ViewRewriter(this, derives);
    }

    PlanInterner interner() {
        return new PlanInterner(nodes, node -> facts.flatMap(own -> Placeholder.swap(node, own::is, placeholder)));
    }

    /** The node over this version's facts, if it is a scan of the placeholder. */
    Option<Plan> withFacts(Plan node) {
        return facts.flatMap(own -> Placeholder.swap(node, placeholder::equals, own.source()));
    }

    private boolean readsFacts(Plan plan) {
        return placeholder.isReadBy(plan);
    }

    /** All versions share the dependencies that are found, so none may depend on the facts. */
    Option<LookupColumn> dependency(CuboidLayout layout, LookupColumn from, LookupColumn to) {
        return readsFacts(from.cube()) || readsFacts(to.cube())
                ? Option.none()
                : layout.dependencies.between(from, to, runner);
    }

    /** Computes the plan and keeps it, in the place of any cube of that name. */
    public ViewCatalog materialize(String name, Plan plan) {
        Plan own = interner().of(plan);
        // Materializing the same query under the same name reads its sources again.
        List<MaterializedView> helpers = views.filter(
                other -> !other.name().equals(name) || !other.plan().equals(own));
        MaterializedView view = with(facts, helpers).compute(name, own);
        List<MaterializedView> all =
                views.filter(other -> !other.name().equals(name)).append(view);
        PlanInterner kept = new PlanInterner(HashMap.empty(), node -> Option.none());
        all.forEach(each -> kept.of(each.plan()));
        return new ViewCatalog(runner, facts, placeholder, all, kept.nodes());
    }

    private MaterializedView compute(String name, Plan plan) {
        MaterializedView view = view(name, plan, mergesToKeep(plan).flatMap(this::keep));
        view.cells().get();
        return view;
    }

    /** The cube that is made from these merges. The steps after them run when it is first read. */
    private MaterializedView view(String name, Plan plan, List<MaterializedMerge> merges) {
        return new MaterializedView(name, plan, merges, Lazy.of(() -> run(rest(plan, merges))));
    }

    /** What is left to compute of a plan, given these merges and the cubes here. */
    private Plan rest(Plan plan, List<MaterializedMerge> merges) {
        Plan remaining = Plans.replace(
                plan,
                node -> merges.find(kept -> kept.merge().equals(node))
                        .map(kept -> Plans.scan("totals", node.heading(), kept.cells())));
        return rewriter(false).answer(remaining);
    }

    private Table run(Plan plan) {
        return runner.run(Plans.replace(plan, this::withFacts));
    }

    /** The merges worth keeping: the last ones, whose cells the cube is made of, and any that can be maintained. */
    private List<Merge> mergesToKeep(Plan plan) {
        Set<Plan> reached = Identity.newSet();
        Plans.topDown(List.of(plan), node -> {
            reached.add(node);
            if (node instanceof Merge || views.exists(view -> view.plan().equals(node))) {
                return List.empty();
            }
            return node instanceof Check check ? List.of(check.input()) : node.inputs();
        });
        // A merge without members under a join only lists the levels of a hierarchy.
        Predicate<Merge> last =
                merge -> reached.contains(merge) && (merge.members().nonEmpty() || !isUnderJoin(merge, plan));
        return Plans.nodes(plan, Merge.class).filter(last.or(this::isMaintainable));
    }

    private boolean isMaintainable(Merge merge) {
        return readsFacts(merge) && obstacle(merge).isEmpty();
    }

    private static boolean isUnderJoin(Merge merge, Plan plan) {
        return Plans.nodes(plan).exists(node -> node instanceof Join && node.depth() > merge.depth());
    }

    private Option<String> obstacle(Merge merge) {
        return DeltaPlan.obstacle(merge, placeholder, changing().columns().row());
    }

    private Option<MaterializedMerge> keep(Merge merge) {
        for (MaterializedMerge known : views.flatMap(MaterializedView::merges)) {
            if (known.merge().equals(merge)) {
                return Option.of(known);
            }
        }
        boolean maintained = isMaintainable(merge);
        try {
            CuboidLayout layout = new CuboidLayout(merge, maintained);
            List<MaterializedCuboid> cuboids =
                    layout.compute(rewriter(false).answer(merge.input()), merge.granularities(), this::run);
            Option<Maintenance> maintenance = Option.when(maintained, () -> {
                cuboids.forEach(MaterializedCuboid::index);
                return new Maintenance(layout, placeholder, changing(), runner);
            });
            return Option.of(new MaterializedMerge(layout, cuboids, maintenance));
        } catch (OrthantException error) {
            // The error may be in an aggregate state, or in a cell that a later step drops.
            // If it is a real one, running the query reports it.
            return Option.none();
        }
    }

    /** The version in which these facts are deleted, and then those inserted. */
    public ViewCatalog apply(Option<Change> deleted, Option<Change> inserted) {
        FactColumns columns = changing().columns();
        java.util.List<@Nullable Object[]> deletes =
                deleted.map(cells -> columns.rows(cells, "delete")).getOrElse(java.util.List.of());
        java.util.List<@Nullable Object[]> inserts =
                inserted.map(cells -> columns.rows(cells, "insert")).getOrElse(java.util.List.of());
        if (deletes.isEmpty() && inserts.isEmpty()) {
            return this;
        }
        FactTable after = changing().changed(deletes, inserts);
        if (after.needsCompaction()) {
            return recomputed(after);
        }
        try {
            IdentityHashMap<MaterializedMerge, MaterializedMerge> followed = new IdentityHashMap<>();
            UnaryOperator<MaterializedMerge> change =
                    kept -> kept.with(kept.maintenance().get().apply(kept.cuboids(), after, deletes, inserts));
            return next(after, (catalog, view) -> catalog.follow(view, kept -> followed.computeIfAbsent(kept, change)));
        } catch (DataException error) {
            // The error may be in an aggregate state, or come from seeing only a part of a group.
            // If it is a real one, computing everything again reports it.
            return recomputed(after);
        }
    }

    private ViewCatalog recomputed(FactTable after) {
        return next(after.compacted(), (catalog, view) -> catalog.compute(view.name(), view.plan()));
    }

    /** Renews each cube that reads the facts, in order, so that it can use the cubes before it. */
    private ViewCatalog next(FactTable after, BiFunction<ViewCatalog, MaterializedView, MaterializedView> renewal) {
        return views.foldLeft(with(Option.of(after), List.empty()), (catalog, view) -> {
            MaterializedView renewed = readsFacts(view.plan()) ? renewal.apply(catalog, view) : view;
            return catalog.with(catalog.facts, catalog.views.append(renewed));
        });
    }

    private MaterializedView follow(MaterializedView view, UnaryOperator<MaterializedMerge> change) {
        // The merges are in order, so one that reads another finds that one's new cells.
        List<MaterializedMerge> merges = List.empty();
        for (MaterializedMerge kept : view.merges()) {
            if (kept.maintenance().isDefined()) {
                merges = merges.append(change.apply(kept));
            } else if (!readsFacts(kept.merge())) {
                merges = merges.append(kept);
            } else {
                Merge merge = kept.merge();
                merges = merges.append(kept.with(
                        kept.layout().compute(rest(merge.input(), merges), merge.granularities(), this::run)));
            }
        }
        MaterializedView next = view(view.name(), view.plan(), merges);
        if (!isIncremental(view)) {
            next.cells().get();
        }
        return next;
    }

    /** Whether the cube reads the facts only through merges that are maintained incrementally. */
    private boolean isIncremental(MaterializedView view) {
        List<Merge> maintained = view.maintained().map(MaterializedMerge::merge);
        return !Plans.topDown(
                        List.of(view.plan()), node -> maintained.exists(node::equals) ? List.empty() : node.inputs())
                .exists(node -> node instanceof Scan && readsFacts(node));
    }

    /** What a change of the facts costs this cube, in a sentence. */
    public String maintenance(String name) {
        MaterializedView view = view(name);
        if (!readsFacts(view.plan())) {
            return "It does not read the facts, so no change touches it.";
        } else if (!isIncremental(view)) {
            String cause = Plans.nodes(view.plan(), Merge.class)
                    .filter(this::readsFacts)
                    .flatMap(this::obstacle)
                    .getOrElse("it reads the facts other than through totals that it keeps");
            return "A change recomputes it: " + cause + ".";
        }
        if (view.maintained().exists(kept -> !kept.layout().slots.isIncremental())) {
            return "A change recomputes the groups that it touches.";
        }
        return view.maintained().exists(kept -> kept.maintenance().get().mayRecompute())
                ? "A change touches only its own cells. A delete recomputes a group whose state cannot remove the fact."
                : "A change touches only its own cells.";
    }
}
