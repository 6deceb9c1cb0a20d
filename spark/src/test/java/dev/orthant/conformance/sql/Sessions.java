package dev.orthant.conformance.sql;

import org.apache.spark.sql.SparkSession;

/** Spark sessions that are quick on small data. */
final class Sessions {
    private Sessions() {}

    static SparkSession start(String master) {
        return SparkSession.builder()
                .master(master)
                .config("spark.ui.enabled", false)
                .config("spark.log.level", "OFF")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.sql.shuffle.partitions", 1)
                .config("spark.sql.codegen.wholeStage", false)
                .config("spark.sql.session.timeZone", "America/Sao_Paulo")
                .getOrCreate();
    }
}
