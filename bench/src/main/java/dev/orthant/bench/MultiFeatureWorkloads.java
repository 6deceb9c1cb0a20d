package dev.orthant.bench;

import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Aggregates.min;
import static dev.orthant.algebra.Keys.cube;
import static dev.orthant.bench.CubeWorkloads.FOUR;
import static dev.orthant.bench.CubeWorkloads.cubeOf;
import static dev.orthant.bench.CubeWorkloads.finest;
import static dev.orthant.bench.Facts.A1;
import static dev.orthant.bench.Facts.A2;
import static dev.orthant.bench.Facts.A3;
import static dev.orthant.bench.Facts.G1;
import static dev.orthant.bench.Facts.G2;
import static dev.orthant.bench.Facts.G3;
import static dev.orthant.bench.Facts.G4;

import dev.orthant.algebra.Call;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** The queries of section 7 of Ross, Srivastava and Chatziantoniou. */
final class MultiFeatureWorkloads {
    private static final Expression<Boolean> GREATEST = A1.eq(max(A1));

    private MultiFeatureWorkloads() {}

    private static Query cubed(Query facts, Member... members) {
        return facts.by(cube(G1, G2, G3, G4)).aggregate(members);
    }

    static Query c2(Query facts) {
        return cubed(
                facts,
                max(A1).as("m1"),
                max(A2).as("m2"),
                max(A3).as("m3"),
                min(A1).as("l1"),
                min(A2).as("l2"),
                min(A3).as("l3"));
    }

    static Query b1(Query facts) {
        return cubed(facts, max(A1).as("m1"), max(A3).where(GREATEST).as("m3"));
    }

    static Query b2(Query facts) {
        Call<Long> low = min(A2).where(GREATEST);
        Call<Long> high = max(A2).where(GREATEST);
        return cubed(
                facts,
                max(A1).as("m1"),
                low.as("low"),
                high.as("high"),
                max(A3).where(GREATEST).as("m3"),
                max(A3).where(GREATEST.and(A2.eq(low))).as("at_low"),
                max(A3).where(GREATEST.and(A2.eq(high))).as("at_high"));
    }

    private static Query b3(Query facts) {
        return cubed(
                facts,
                max(A1).as("m1"),
                max(A3).where(above(A1, "0.25")).as("quarter"),
                max(A3).where(above(A1, "0.5")).as("half"),
                max(A3).where(above(A1, "0.75")).as("most"));
    }

    private static Query b4(Query facts) {
        return cubed(
                facts,
                max(A1).as("m1"),
                max(A2).as("m2"),
                max(A3).where(above(A1, "0.5").and(above(A2, "0.5"))).as("m3"));
    }

    private static Expression<Boolean> above(Column<Long> member, String share) {
        return member.gt(max(member).times(new BigDecimal(share)));
    }

    static List<Workload> all() {
        // With several members packed into one number, a single max() finds the greatest of each in turn.
        String b1 = finest(FOUR, "max((a1::BIGINT << 20) + a3) p", "dense");
        String b2 = finest(
                FOUR,
                "max((a1::BIGINT << 20) + a3) p, max((a1::BIGINT << 30) + ((1023 - a2)::BIGINT << 20) + a3) l, max((a1::BIGINT << 30) + (a2::BIGINT << 20) + a3) h",
                "dense");
        String joined = "(WITH m AS " + finest(FOUR, "max(a1) a1", "dense") + " SELECT " + FOUR
                + ", a1, a2, a3 FROM dense JOIN m USING (" + FOUR + ", a1))";
        String b3 = "max(a3) FILTER (a1 > m1 // 4), max(a3) FILTER (a1 > m1 // 2), max(a3) FILTER (a1 > 3 * m1 // 4)";
        String b3ByCase =
                "max(if(a1 > m1 // 4, a3, NULL)), max(if(a1 > m1 // 2, a3, NULL)), max(if(a1 > 3 * m1 // 4, a3, NULL))";
        String b2Unpacked =
                "max(p) >> 20, 1023 - ((max(l) >> 20) & 1023), (max(h) >> 20) & 1023, max(p) & 1048575, max(l) & 1048575, max(h) & 1048575";
        String b2ByArgMax =
                "max(a1), arg_max(a2, (a1, -a2)), arg_max(a2, (a1, a2)), arg_max(a3, (a1, a3)), arg_max(a3, (a1, -a2, a3)), arg_max(a3, (a1, a2, a3))";
        String b4 = "any_value(m1), any_value(m2), max(if(a1 > m1 // 2 AND a2 > m2 // 2, a3, NULL))";
        return List.of(
                new Workload("b1", Facts.DENSE, MultiFeatureWorkloads::b1)
                        .against(
                                cubeOf(FOUR, "max(p) >> 20, max(p) & 1048575", b1),
                                cubeOf(FOUR, "max(a1), arg_max(a3, (a1, a3))", joined)),
                new Workload("b2", Facts.DENSE, MultiFeatureWorkloads::b2)
                        .against(cubeOf(FOUR, b2Unpacked, b2), cubeOf(FOUR, b2ByArgMax, joined)),
                new Workload("b3", Facts.DENSE, MultiFeatureWorkloads::b3)
                        .against(
                                eachGranularity("max(a1) m1", "max(m1) m1", "any_value(m1), " + b3),
                                eachGranularity("max(a1) m1", "max(m1) m1", "any_value(m1), " + b3ByCase)),
                new Workload("b4", Facts.DENSE, MultiFeatureWorkloads::b4)
                        .against(eachGranularity("max(a1) m1, max(a2) m2", "max(m1) m1, max(m2) m2", b4)));
    }

    /** The extremes roll up. Then each granularity joins them to the facts, on one small integer that indexes an array. */
    private static String eachGranularity(String finest, String extremes, String aggregates) {
        List<String> branches = new ArrayList<>();
        for (int grouping = 0; grouping < 16; grouping++) {
            String slot = "0";
            List<String> keys = new ArrayList<>();
            int unit = 1;
            for (int key = 4; key >= 1; key--) {
                boolean kept = (grouping >> (4 - key) & 1) == 0;
                keys.add(0, kept ? "slot // " + unit + " % 10" : "NULL");
                slot += kept ? " + g" + key + " * " + unit + "::SMALLINT" : "";
                unit *= kept ? 10 : 1;
            }
            branches.add(
                    "SELECT %s, %s, %d FROM dense JOIN (SELECT %s + 0 AS slot, %s FROM finest GROUP BY slot) ON slot = %s GROUP BY slot"
                            .formatted(String.join(", ", keys), aggregates, grouping, slot, extremes, slot));
        }
        return "WITH finest AS MATERIALIZED " + finest(FOUR, finest, "dense") + " "
                + String.join(" UNION ALL ", branches);
    }
}
