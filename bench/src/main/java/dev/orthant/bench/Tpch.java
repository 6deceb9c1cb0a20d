package dev.orthant.bench;

import static dev.orthant.algebra.Columns.date;
import static dev.orthant.algebra.Columns.decimal;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.text;

import dev.orthant.algebra.Column;
import dev.orthant.bench.harness.Dataset;
import io.trino.tpch.LineItemGenerator;
import io.trino.tpch.Nation;
import io.trino.tpch.NationGenerator;
import io.trino.tpch.PartGenerator;
import io.trino.tpch.Region;
import io.trino.tpch.RegionGenerator;
import io.trino.tpch.SupplierGenerator;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The columns of TPC-H that the workloads read, from Trino's generator. Suppliers carry their nation and region. */
final class Tpch {
    static final Column<Long> PART = integer("partkey");
    static final Column<Long> SUPPLIER = integer("suppkey");
    static final Column<BigDecimal> QUANTITY = decimal("quantity", 15, 2);
    static final Column<BigDecimal> PRICE = decimal("price", 15, 2);
    static final Column<BigDecimal> DISCOUNT = decimal("discount", 15, 2);
    static final Column<BigDecimal> TAX = decimal("tax", 15, 2);
    static final Column<String> RETURN_FLAG = text("returnflag");
    static final Column<String> STATUS = text("linestatus");
    static final Column<LocalDate> SHIPPED = date("shipdate");
    static final Column<String> BRAND = text("brand");
    static final Column<String> MAKER = text("mfgr");
    static final Column<String> NATION = text("nation");
    static final Column<String> REGION = text("region");

    final Dataset lines;
    final Dataset parts;
    final Dataset suppliers;

    Tpch(double scale) {
        lines = new Dataset("lineitem", () -> lines(scale))
                .members("INTEGER", PART, SUPPLIER)
                .members("DECIMAL(15, 2)", QUANTITY, PRICE, DISCOUNT, TAX)
                .members("ENUM", RETURN_FLAG, STATUS)
                .members("DATE", SHIPPED);
        parts = new Dataset("part", () -> parts(scale))
                .dimensions("INTEGER", PART)
                .members("ENUM", BRAND, MAKER);
        suppliers = new Dataset("supplier", () -> suppliers(scale))
                .dimensions("INTEGER", SUPPLIER)
                .members("ENUM", NATION, REGION);
    }

    private static Stream<@Nullable Object[]> lines(double scale) {
        return stream(new LineItemGenerator(scale, 1, 1)).map(line -> new Object[] {
            line.getPartKey(),
            line.getSupplierKey(),
            cents(line.getQuantity() * 100),
            cents(line.getExtendedPriceInCents()),
            cents(line.getDiscountPercent()),
            cents(line.getTaxPercent()),
            line.getReturnFlag(),
            line.getStatus(),
            LocalDate.ofEpochDay(line.getShipDate())
        });
    }

    private static Stream<@Nullable Object[]> parts(double scale) {
        return stream(new PartGenerator(scale, 1, 1))
                .map(part -> new Object[] {part.getPartKey(), part.getBrand(), part.getManufacturer()});
    }

    private static Stream<@Nullable Object[]> suppliers(double scale) {
        List<Nation> nations = stream(new NationGenerator()).toList();
        List<Region> regions = stream(new RegionGenerator()).toList();
        return stream(new SupplierGenerator(scale, 1, 1)).map(supplier -> {
            Nation nation = nations.get((int) supplier.getNationKey());
            Region region = regions.get((int) nation.getRegionKey());
            return new Object[] {supplier.getSupplierKey(), nation.getName(), region.getName()};
        });
    }

    List<Dataset> all() {
        return List.of(lines, parts, suppliers);
    }

    private static BigDecimal cents(long cents) {
        return BigDecimal.valueOf(cents, 2);
    }

    private static <T> Stream<T> stream(Iterable<T> rows) {
        return StreamSupport.stream(rows.spliterator(), false);
    }
}
