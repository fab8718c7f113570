package io.stoker.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.Properties;
import picocli.CommandLine.IVersionProvider;

/** The answer to {@code --version}. Maven fills in the resource. */
final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() throws IOException {
        Properties build = new Properties();
        try (InputStream in = Version.class.getResourceAsStream("/stoker-build.properties")) {
            build.load(Objects.requireNonNull(in, "stoker-build.properties"));
        }
        return new String[] {
            "stoker " + build.getProperty("version"),
            "Kafka " + build.getProperty("kafka") + ", Quarkus " + build.getProperty("quarkus") + ", Java "
                    + System.getProperty("java.version") + ", " + System.getProperty("os.name") + " "
                    + System.getProperty("os.arch")
        };
    }
}
