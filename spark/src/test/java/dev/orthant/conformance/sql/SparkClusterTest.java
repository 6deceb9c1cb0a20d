package dev.orthant.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.conformance.cases.WorkedCase;
import dev.orthant.spark.SparkEngine;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Pattern;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

/** On executors in processes of their own, which have Spark's jars and none of Orthant's. */
class SparkClusterTest {
    @Test
    void computesACubeOnRealExecutors() throws IOException {
        Path jars = Files.createDirectories(Path.of(System.getenv("SPARK_HOME"), "jars"));
        for (String entry : Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .toList()) {
            Path jar = Path.of(entry);
            Path link = jars.resolve(jar.getFileName());
            if (entry.endsWith(".jar") && !jar.getFileName().toString().startsWith("orthant") && !Files.exists(link)) {
                Files.createSymbolicLink(link, jar);
            }
        }
        Files.writeString(jars.resolveSibling("RELEASE"), "");
        SparkSession spark = Sessions.start("local-cluster[2,1,1024]");
        try {
            assertThat(spark.sparkContext().isLocal()).isFalse();
            WorkedCase cube = WorkedCase.all().stream()
                    .filter(each -> each.name().equals("analysis/gray-cube"))
                    .findFirst()
                    .orElseThrow();
            cube.assertHolds(SparkEngine.on(spark).withTimeout(Duration.ofMinutes(3)));
        } finally {
            spark.stop();
        }
    }
}
