package io.stoker.kafka.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.feed.AvroRecords;
import io.stoker.format.feed.Wrappers;
import io.stoker.kafka.Programs;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.Setting;
import io.stoker.model.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.LocalDate;
import java.util.Base64;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaRegistryTest {
    private static final byte[] ORDER = AvroRecords.order(1, "p", 17, "A", LocalDate.of(2027, 1, 25), 500);
    private static final String URL = Setting.SCHEMA_REGISTRY_URL.name();

    private final MockRegistry mock = new MockRegistry(null);

    @BeforeEach
    void register() {
        mock.register(1, AvroRecords.ORDER);
    }

    @AfterEach
    void close() {
        mock.close();
    }

    @Test
    void aSchemaIsFetchedOnceAndThenNeedsNoRegistry() {
        try (SchemaRegistry registry = registry(mock.settings())) {
            await().until(() -> registry.has(1));
            mock.failWith(503);
            assertThat(due(registry)).isEqualTo("2027-01-25");
            assertThat(mock.requests()).isEqualTo(1);
        }
    }

    @Test
    void referencesAreFollowedToAnyDepth() {
        String holder = "{'type':'record','name':'%s','fields':[{'name':'%s','type':'%s'}]}";
        refer(mock.register(1, holder.formatted("Outer", "outer", "Inner")), "Inner", "the inner");
        refer(
                mock.register(
                        "/subjects/the inner/versions/3",
                        holder.formatted("Inner", "inner", "erp.public.order_lines.Value")),
                "Value",
                "rows");
        mock.register("/subjects/rows/versions/3", AvroRecords.ORDER);

        assertThat(due(registry(mock.settings()))).isEqualTo("2027-01-25");
    }

    @ParameterizedTest
    @ValueSource(ints = {302, 401, 403, 404, 429, 500, 503})
    void anAnswerThatSaysNothingOfTheSchemaIsNoFaultOfTheRecord(int status) {
        mock.failWith(status);
        assertThatThrownBy(() -> due(registry(mock.settings())))
                .isInstanceOf(RegistryAwayException.class)
                .hasMessageContainingAll(mock.url(), "answers " + status);
    }

    @Test
    void aSchemaThatTheRegistryLacksRefusesTheRecord() {
        assertThatThrownBy(() -> registry(mock.settings()).asJson(AvroRecords.framed(9, new byte[] {2})))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("needs schema 9", mock.url());
    }

    @Test
    void aLoginMayBeInTheUrlAndIsNeverShown() {
        String withLogin = mock.url().replace("//", "//stoker:s3cret+%2Fword@");
        MockRegistry gone = new MockRegistry(null);
        gone.close();
        assertThat(due(registry(Map.of(URL, gone.url() + ", " + withLogin + "/"))))
                .isEqualTo("2027-01-25");

        mock.failWith(500);
        assertThatThrownBy(() -> due(registry(Map.of(URL, withLogin))))
                .hasMessageContaining(mock.url())
                .hasMessageNotContaining("s3cret");
        assertThatThrownBy(() -> registry(Map.of(URL, withLogin.replace("%2F", "/"))))
                .hasMessageContaining(URL)
                .hasMessageNotContaining("s3cret");
    }

    @Test
    void tlsNeedsATrustedCertificate(@TempDir Path folder) throws IOException, GeneralSecurityException {
        Path keys = folder.resolve("keys.p12");
        Programs.run(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-alias",
                "own",
                "-dname",
                "CN=registry",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                keys.toString(),
                "-storepass",
                "changeit");
        KeyStore store = KeyStore.getInstance(keys.toFile(), "changeit".toCharArray());
        KeyManagerFactory own = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        own.init(store, "changeit".toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(own.getKeyManagers(), null, null);
        Path pem = Files.writeString(
                folder.resolve("ca.pem"),
                "-----BEGIN CERTIFICATE-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(store.getCertificate("own").getEncoded())
                        + "\n-----END CERTIFICATE-----\n");

        try (MockRegistry secure = new MockRegistry(tls)) {
            secure.register(1, AvroRecords.ORDER);
            Map<String, String> settings = secure.settings();
            assertThatThrownBy(() -> due(registry(settings)))
                    .isInstanceOf(RegistryAwayException.class)
                    .hasMessageContainingAll("TLS", "truststore");
            settings.put(Setting.SCHEMA_REGISTRY_TRUSTSTORE.name(), pem.toString());
            assertThat(due(registry(settings))).isEqualTo("2027-01-25");
            settings.put(Setting.SCHEMA_REGISTRY_TRUSTSTORE.name(), keys.toString());
            assertThatThrownBy(() -> registry(settings)).hasMessageContaining("needs its password");
            settings.put(Setting.SCHEMA_REGISTRY_TRUSTSTORE_PASSWORD.name(), "changeit");
            assertThat(due(registry(settings))).isEqualTo("2027-01-25");
        }
    }

    private static void refer(ObjectNode user, String name, String subject) {
        user.withArray("references")
                .addObject()
                .put("name", name)
                .put("subject", subject)
                .put("version", 3);
    }

    private static SchemaRegistry registry(Map<String, String> settings) {
        return new SchemaRegistry(ServiceSettings.of(settings));
    }

    private static String due(SchemaRegistry registry) {
        return Wrappers.content(registry.asJson(ORDER)).findPath("due").asText();
    }
}
