package dev.orthant.testing;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** Each property here is judged by a hook that runs around {@link SeedHook}, and so sees what that made of it. */
class SeedHookProperties {
    abstract static class Judge implements AroundPropertyHook {
        abstract void judge(PropertyExecutionResult result);

        @Override
        public int aroundPropertyProximity() {
            return -70;
        }

        @Override
        public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
            PropertyExecutionResult result = property.execute();
            judge(result);
            return result.mapToSuccessful();
        }
    }

    static final class SeededByItsName extends Judge {
        @Override
        void judge(PropertyExecutionResult result) {
            assertThat(result.seed()).contains(Long.toString(Seeds.of("hasNoSeed".hashCode())));
        }
    }

    @Property(tries = 1)
    @AddLifecycleHook(SeededByItsName.class)
    void hasNoSeed(@ForAll long unused) {}

    static final class FailsOnlyOnTheFixedSeeds extends Judge {
        @Override
        void judge(PropertyExecutionResult result) {
            assertThat(result.seed()).contains(Long.toString(Seeds.of(7)));
            if (Seeds.areFresh()) {
                assertThat(result.status()).isEqualTo(PropertyExecutionResult.Status.SUCCESSFUL);
            } else {
                assertThat(result.throwable().orElseThrow())
                        .hasMessageContaining(
                                "Repeat with: .ci/quick conformance 'SeedHookProperties#missesItsCoverage'");
            }
        }
    }

    @Property(tries = 1, seed = "7")
    @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
    @AddLifecycleHook(FailsOnlyOnTheFixedSeeds.class)
    void missesItsCoverage(@ForAll long unused) {
        Statistics.collect("reached");
        Statistics.coverage(coverage -> coverage.check("reached").count(count -> count > 1));
    }
}
