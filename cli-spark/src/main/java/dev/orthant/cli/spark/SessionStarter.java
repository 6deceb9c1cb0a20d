package dev.orthant.cli.spark;

import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.cli.CommandDatabase;
import dev.orthant.spark.SparkEngine;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;

/** Starts a session that is silent and leaves no files. A {@code spark.*} system property overrides each setting. */
public final class SessionStarter implements CommandDatabase.Spark {
    private static final String LOOPBACK = "127.0.0.1";

    @Override
    public CommandDatabase start(Optional<String> master) {
        // Before any class of Spark's is loaded, since the first one sets up the log.
        System.getProperties()
                .putIfAbsent("log4j2.configurationFile", "classpath:dev/orthant/cli/spark/silent.properties");
        SparkConf settings = new SparkConf().setIfMissing("spark.master", "local[*]");
        master.ifPresent(settings::setMaster);
        String chosen = settings.get("spark.master");
        try {
            settings.setIfMissing("spark.app.name", "orthant")
                    .setIfMissing("spark.ui.enabled", "false")
                    .setIfMissing("spark.ui.showConsoleProgress", "false")
                    .setIfMissing("spark.sql.warehouse.dir", emptyWarehouse());
            if (chosen.startsWith("local")) {
                // A cluster's executors must reach the driver, but nothing need reach a local one.
                settings.setIfMissing("spark.driver.host", LOOPBACK).setIfMissing("spark.driver.bindAddress", LOOPBACK);
            }
            SparkSession spark = SparkSession.builder().config(settings).getOrCreate();
            return new OpenSession(spark, SparkEngine.on(spark));
        } catch (Exception error) {
            // Scala throws checked exceptions that it does not declare.
            String reason =
                    String.valueOf(error.getMessage()).lines().findFirst().orElse("");
            throw ErrorCode.NO_CONNECTION.error(
                    error, "Spark cannot start on " + Spelling.quoted(chosen) + ": " + Spelling.escaped(reason));
        }
    }

    /** Spark would make one in the current folder. The command creates no table, so it stays empty. */
    private static String emptyWarehouse() throws IOException {
        File folder = Files.createTempDirectory("orthant-warehouse").toFile();
        folder.deleteOnExit();
        return folder.getPath();
    }
}
