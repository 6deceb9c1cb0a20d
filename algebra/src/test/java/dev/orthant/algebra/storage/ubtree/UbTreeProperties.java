package dev.orthant.algebra.storage.ubtree;

import static dev.orthant.algebra.storage.ubtree.SampleCubes.A;
import static dev.orthant.algebra.storage.ubtree.SampleCubes.B;
import static dev.orthant.algebra.storage.ubtree.SampleCubes.C;
import static dev.orthant.algebra.storage.ubtree.SampleCubes.X;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Functions;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.StoredCube;
import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Values;
import dev.orthant.testing.Folders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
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

class UbTreeProperties {
    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.randomValue(Random::nextLong);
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
        Cube facts = SampleCubes.facts(20_000, seed);
        Random random = new Random(seed);
        Folders.inTemporary(folder -> {
            SpillBudget budget = new SpillBudget(20_000, folder);
            StoredSource source;
            try (UbTreeBuilder builder = new UbTreeBuilder(
                    Internals.API.pipeline(facts.query()).plan().heading(),
                    FanOutFacts.rawFacts("row"),
                    List.of("a", "b", "c"),
                    budget)) {
                builder.add(Internals.API.table(facts));
                source = new StoredSource("facts", "", builder.temporary(), budget);
            }
            try (UbTree tree = source.tree()) {
                Query stored = Internals.API.query(Binder.read(source, tree.fanOut()));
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
        TypedExpression hint = ((Scan) Plans.nodes(Internals.API.plan(box)).head()).hint();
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
                    .isEqualTo(SampleCubes.remarks(box).get(0));
        }
    }

    @Property(tries = 6, seed = "85")
    void aChangedFileGivesTheRightAnswerOrAProperError(@ForAll("seeds") long seed) {
        Cube cube = SampleCubes.everyType();
        Random random = new Random(seed);
        Folders.inTemporary(folder -> {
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
