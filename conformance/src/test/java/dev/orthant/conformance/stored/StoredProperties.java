package dev.orthant.conformance.stored;

import static dev.orthant.conformance.stored.Samples.A;
import static dev.orthant.conformance.stored.Samples.B;
import static dev.orthant.conformance.stored.Samples.C;
import static dev.orthant.conformance.stored.Samples.X;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Functions;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.StoredCube;
import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.engine.Execution;
import dev.orthant.algebra.engine.Workers;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.optimizer.Optimizer;
import dev.orthant.algebra.plan.ExecutionListener;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Source;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.storage.ubtree.SortedScan;
import dev.orthant.algebra.storage.ubtree.SpillBudget;
import dev.orthant.algebra.storage.ubtree.StoredSource;
import dev.orthant.algebra.storage.ubtree.UbTree;
import dev.orthant.algebra.storage.ubtree.UbTreeBuilder;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Values;
import dev.orthant.conformance.generator.Agreement;
import dev.orthant.conformance.generator.Options;
import dev.orthant.conformance.generator.Queries;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jspecify.annotations.Nullable;

class StoredProperties {
    private static final Workers WORKERS = new Workers(Runnable::run, 1);

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.randomValue(Random::nextLong);
    }

    /** Runs queries with each source in a file, ordered by any of its columns, and with room for very few cells. */
    private static Engine stored(long seed, Path folder) {
        return query -> {
            Random random = new Random(seed);
            SpillBudget budget = new SpillBudget(List.of(1, 500, 2000, 1 << 20).get(random.nextInt(4)), folder);
            IdentityHashMap<Source, StoredSource> sources = new IdentityHashMap<>();
            IdentityHashMap<Plan, Plan> done = new IdentityHashMap<>();
            Plan plan = Internals.pipeline(query).plan();
            for (Plan node : Plans.nodes(plan)) {
                done.put(
                        node,
                        node instanceof Scan scan
                                ? Scan.of(
                                        sources.computeIfAbsent(scan.source(), source -> store(source, random, budget)))
                                : node.withInputs(node.inputs().map(done::get)));
            }
            try {
                Plan written = requireNonNull(done.get(plan));
                return Internals.cube(
                        query,
                        new Execution(WORKERS)
                                .run(
                                        random.nextInt(4) == 0
                                                ? written
                                                : Optimizer.optimize(written).plan()));
            } finally {
                sources.values().forEach(source -> source.tree().close());
            }
        };
    }

    private static StoredSource store(Source source, Random random, SpillBudget budget) {
        List<String> order = source.heading().names().toJavaList();
        Collections.shuffle(order, random);
        try (UbTreeBuilder builder = new UbTreeBuilder(
                source.heading(), FanOutFacts.NONE, order.subList(0, random.nextInt(order.size() + 1)), budget)) {
            builder.add(source.read(source.heading().names(), Expressions.TRUE));
            return new StoredSource(source.name(), "", builder.temporary(), budget);
        }
    }

    @Property(tries = 600, seed = "81")
    void anyQueryOfStoredCubesGivesWhatTheReferenceDoes(@ForAll("seeds") long seed) {
        Samples.inFolder(folder -> Agreement.assertAgrees(stored(seed, folder), Queries.of(seed, Options.ALL)));
    }

    @Property(tries = 400, seed = "82")
    void totalsThatDoNotFitGiveWhatTheReferenceDoes(@ForAll("seeds") long seed) {
        Samples.inFolder(folder -> Agreement.assertAgrees(stored(seed, folder), Queries.totals(seed, Options.ALL)));
    }

    @Property(tries = 150, seed = "83")
    void aResultComesBackWithItsCellsItsTotalsAndItsGuards(@ForAll("seeds") long seed) {
        Cube cube;
        try {
            cube = Queries.of(seed, Options.ALL).query().run();
        } catch (DataException noResult) {
            return;
        }
        Samples.inFolder(folder -> {
            cube.save(folder.resolve("result.ocube"));
            try (StoredCube stored = StoredCube.open(folder.resolve("result.ocube"))) {
                assertThat(stored.query().run()).isEqualTo(cube);
                BoundPlan before = Internals.pipeline(cube.query()).bound();
                BoundPlan after = Internals.pipeline(stored.query()).bound();
                assertThat(after.heading()).isEqualTo(before.heading());
                FanOutFacts saved = before.fanOut().settled();
                assertThat(after.fanOut().row()).isEqualTo(saved.row());
                assertThat(after.fanOut().single()).isEqualTo(saved.single());
                for (String column : cube.schema().columns()) {
                    assertThat(after.fanOut().repeatsOf(column)).isEqualTo(saved.repeatsOf(column));
                }
            }
        });
    }

    private static Expression<Boolean> condition(Random random, int depth) {
        LocalDateTime time = LocalDateTime.of(1989, 6, 1, 0, 0).plusDays(random.nextInt(4000));
        long number = random.nextInt(110) - 5L;
        return switch (random.nextInt(depth == 0 ? 9 : 15)) {
            case 0 -> A.lt(number);
            case 1 -> A.eq(number);
            case 2 -> A.isNull();
            case 3 -> B.ge("b" + (100 + 3 * number));
            case 4 -> C.le(time);
            case 5 -> C.gt(time);
            case 6 -> Functions.year(C).eq((long) time.getYear());
            case 7 -> Functions.month(C).eq((long) time.getMonthValue());
            case 8 -> X.gt(10 * number);
            case 9 -> condition(random, depth - 1).not();
            case 10, 11 -> condition(random, depth - 1).or(condition(random, depth - 1));
            default -> condition(random, depth - 1).and(condition(random, depth - 1));
        };
    }

    @Property(tries = 3, seed = "84")
    void aBoxLosesNoCellAndTetrisSortsItReadingEachPageOnce(@ForAll("seeds") long seed) {
        Cube facts = Samples.facts(20_000, seed);
        Random random = new Random(seed);
        Samples.inFolder(folder -> {
            SpillBudget budget = new SpillBudget(20_000, folder);
            StoredSource source;
            try (UbTreeBuilder builder = new UbTreeBuilder(
                    Internals.pipeline(facts.query()).plan().heading(),
                    FanOutFacts.rawFacts("row"),
                    List.of("a", "b", "c"),
                    budget)) {
                builder.add(Internals.table(facts));
                source = new StoredSource("facts", "", builder.temporary(), budget);
            }
            try (UbTree tree = source.tree()) {
                Query stored = Internals.query(Binder.read(source, tree.fanOut()));
                for (int round = 0; round < 25; round++) {
                    Expression<Boolean> condition = condition(random, 3);
                    Cube expected = facts.query().where(condition).run();
                    assertThat(stored.where(condition).run())
                            .as("%s", condition)
                            .isEqualTo(expected);
                    sweep(source, tree.order().get(round % 3), stored.where(condition), expected);
                }
            }
        });
    }

    private static void sweep(StoredSource source, String column, Query box, Cube expected) {
        TypedExpression hint = ((Scan) Plans.nodes(Internals.plan(box)).head()).hint();
        List<@Nullable Object> values = new ArrayList<>();
        Set<Object> rows = new HashSet<>();
        try (SortedScan slices = new SortedScan(source, column, hint)) {
            slices.forEachRemaining(slice -> {
                for (int row = 0; row < slice.size(); row++) {
                    values.add(slice.column(column).get(row));
                    rows.add(requireNonNull(slice.column("row").get(row)));
                }
            });
            assertThat(values).isSortedAccordingTo(Values::compare).hasSize((int) expected.size());
            assertThat(rows.equals(expected.stream()
                            .map(cell -> cell.position().get(0))
                            .collect(Collectors.toSet())))
                    .isTrue();
            assertThat(Spelling.count(slices.pagesRead()) + " of "
                            + Spelling.count(source.tree().pages()) + " pages read")
                    .isEqualTo(remarks(box).get(0));
        }
    }

    /** What an analysis says of the nodes beside their cells and times. */
    static List<String> remarks(Query query) {
        List<String> remarks = new ArrayList<>();
        new Execution(WORKERS, new ExecutionListener() {
                    @Override
                    public void finished(Plan node, long cells, long nanos) {}

                    @Override
                    public void remarked(Plan node, String remark) {
                        remarks.add(remark);
                    }
                })
                .run(Internals.plan(query));
        return remarks.stream().sorted().toList();
    }

    @Property(tries = 6, seed = "85")
    void aChangedFileGivesTheRightAnswerOrAProperError(@ForAll("seeds") long seed) {
        Cube cube = Samples.everyType();
        Random random = new Random(seed);
        Samples.inFolder(folder -> {
            Path file = folder.resolve("changed.ocube");
            cube.save(file);
            try {
                byte[] sound = Files.readAllBytes(file);
                for (int round = 0; round < 200; round++) {
                    byte[] changed = changed(sound, random);
                    Files.write(file, changed);
                    try (StoredCube stored = StoredCube.open(file)) {
                        assertThat(stored.query().run()).isEqualTo(cube);
                        assertThat(changed).as("a whole read covers every byte").isEqualTo(sound);
                    } catch (DataException error) {
                        assertThat(error).hasMessageMatching(".*changed.ocube is (damaged|empty|not a stored cube).*");
                    }
                }
            } catch (IOException error) {
                throw new UncheckedIOException(error);
            }
        });
    }

    private static byte[] changed(byte[] sound, Random random) {
        byte[] bytes = sound.clone();
        int edge = random.nextInt(30);
        int place = List.of(edge, bytes.length - 1 - edge, random.nextInt(bytes.length), random.nextInt(bytes.length))
                .get(random.nextInt(4));
        int length = Math.min(bytes.length - place, 1 + random.nextInt(200));
        switch (random.nextInt(6)) {
            case 0 -> bytes = Arrays.copyOf(bytes, place);
            case 1 -> bytes = Arrays.copyOf(bytes, bytes.length + length);
            case 2 -> Arrays.fill(bytes, place, place + length, (byte) 0);
            case 3 -> System.arraycopy(sound, random.nextInt(bytes.length - length + 1), bytes, place, length);
            default -> bytes[place] ^= (byte) (1 << random.nextInt(8));
        }
        return bytes;
    }
}
