package dev.orthant.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.model.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jspecify.annotations.Nullable;

/** Any cube, with the most awkward names and values, can be saved and shown. */
class CubeProperties {
    private static final List<Type> TYPES = List.of(
            Type.TEXT,
            Type.TEXT,
            Type.INTEGER,
            Type.DOUBLE,
            Type.BOOLEAN,
            Type.DATE,
            Type.TIMESTAMP,
            Type.decimal(9, 3),
            Type.decimal(38, 20));
    private static final List<String> NAMES = List.of(
            "a", "A", "year", "b c", " d ", "x,y", "p;q", "t\tu", "\"", "ALL", "12", "=f", "é", "l\nm", "a.b", "row",
            "[{");
    private static final List<String> PIECES = List.of(
            "",
            "",
            "a",
            "ALL",
            "NA",
            "null",
            " ",
            ",",
            ";",
            "\t",
            "|",
            "\"",
            "\n",
            "\r",
            "\r\n",
            "007",
            "1.50",
            "1,234",
            "01/02/2024",
            "true",
            "=1+1",
            "é",
            "🙂",
            "\u0001",
            "\0",
            "_x0041_",
            "<b>&",
            "\\",
            "\uFEFF",
            "\u00a0",
            "\u001a");

    @Provide
    Arbitrary<Cube> cubes() {
        return Arbitraries.randomValue(CubeProperties::cube);
    }

    private static <T> T any(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static Cube cube(Random random) {
        List<String> names = new ArrayList<>(NAMES);
        Collections.shuffle(names, random);
        List<Type> types = IntStream.rangeClosed(0, random.nextInt(4))
                .mapToObj(unused -> any(TYPES, random))
                .toList();
        List<Column<Object>> columns = IntStream.range(0, types.size())
                .mapToObj(index -> Columns.column(names.get(index), types.get(index)))
                .toList();
        int dimensions = random.nextInt(types.size() + 1);
        CubeBuilder builder = Cube.builder()
                .dimensions(columns.subList(0, dimensions).toArray(new Column<?>[0]))
                .members(columns.subList(dimensions, columns.size()).toArray(new Column<?>[0]));
        Set<List<@Nullable Object>> positions = new HashSet<>();
        for (int rows = random.nextInt(8); rows > 0; rows--) {
            List<@Nullable Object> row = new ArrayList<>();
            for (Type type : types) {
                int kind = random.nextInt(7);
                row.add(kind == 0 ? null : kind == 1 && row.size() < dimensions ? All.ALL : value(type, random));
            }
            if (positions.add(row.subList(0, dimensions))) {
                builder.add(row.toArray());
            }
        }
        return builder.build();
    }

    private static Object value(Type type, Random random) {
        LocalDate date = LocalDate.of(any(List.of(1, 1899, 1900, 2024, 9999), random), 1, 1)
                .plusDays(random.nextInt(365));
        return switch (type.kind()) {
            case INTEGER -> random.nextLong() >> random.nextInt(Long.SIZE);
            case DOUBLE ->
                any(
                        List.of(
                                0.0,
                                1.234,
                                1e15,
                                -Double.MAX_VALUE,
                                Double.MIN_VALUE,
                                random.nextGaussian(),
                                Math.scalb(random.nextDouble(), random.nextInt(200) - 100)),
                        random);
            case BOOLEAN -> random.nextBoolean();
            case DATE -> date;
            case TIMESTAMP ->
                date.atStartOfDay()
                        .plus(
                                random.nextInt(86_400),
                                any(List.of(ChronoUnit.SECONDS, ChronoUnit.MILLIS, ChronoUnit.MICROS), random));
            case DECIMAL ->
                new BigDecimal(
                        new BigInteger(random.nextInt(3 * type.precision()), random)
                                .multiply(BigInteger.valueOf(random.nextInt(3) - 1)),
                        type.scale());
            default -> any(PIECES, random) + any(PIECES, random);
        };
    }

    @Property(tries = 250, seed = "1995")
    void aSavedCubeLoadsBackEqual(@ForAll("cubes") Cube cube) {
        for (String name : List.of("f.csv", "f.tsv", "f.json", "f.xlsx")) {
            Format format = Format.of(Path.of(name));
            byte[] saved = SampleFiles.bytes(out -> View.of(cube).keepFormulas().writeBytes(format, out));
            assertThat(SampleFiles.declared(SampleFiles.file(name, saved), cube.schema())
                            .read())
                    .as(name)
                    .isEqualTo(cube);
        }
    }

    @Property(tries = 200, seed = "1996")
    void everyViewIsWrittenWithoutStrayCharactersOrNumbers(@ForAll("cubes") Cube cube) {
        Schema schema = cube.schema();
        View plain = View.of(cube).maxRows(3);
        View charted =
                schema.members().stream().anyMatch(member -> schema.type(member).isNumber()) ? plain.chart() : plain;
        List<View> views = new ArrayList<>(List.of(plain, charted));
        for (int count = 1; count <= schema.dimensions().size(); count++) {
            views.add(charted.pivot(schema.dimensions().subList(0, count)));
        }
        for (View view : views) {
            for (Format format : List.of(Format.TABLE, Format.CSV, Format.JSON, Format.MARKDOWN, Format.HTML)) {
                assertThat(view.forTerminal().text(format))
                        .doesNotContain("\0", "\u0001", "\r", "\t", "NaN", "Infinity")
                        .endsWith("\n");
            }
            assertThat(view.text(Format.HTML)).doesNotContain("<b>").doesNotContainPattern("(width|height)=\"-");
        }
    }
}
