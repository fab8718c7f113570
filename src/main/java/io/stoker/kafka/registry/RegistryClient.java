package io.stoker.kafka.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.stoker.format.json.Json;
import io.stoker.format.json.JsonWeight;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.Setting;
import io.stoker.model.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** Reads from the registry's REST API, at the first of its addresses that answers. */
final class RegistryClient {
    private static final int TIMEOUT_MILLIS = 5000;
    private static final int MOST_BYTES = 4 << 20;

    /**
     * @param url without a login, so that it can be shown
     * @param login {@code user:password}, or empty
     */
    private record Address(String url, String login) {}

    private final List<Address> addresses = new ArrayList<>();
    private final @Nullable SSLSocketFactory sockets;

    /** @throws BadInputException if the trust store cannot be read */
    RegistryClient(ServiceSettings settings) {
        String user = settings.get(Setting.SCHEMA_REGISTRY_USER);
        for (String given : settings.get(Setting.SCHEMA_REGISTRY_URL).split(",\\s*")) {
            int at = given.indexOf('@');
            String inUrl = at < 0 ? "" : given.substring(given.indexOf("//") + 2, at);
            String url = (at < 0 ? given : given.replace(inUrl + "@", "")).replaceAll("/+$", "");
            addresses.add(new Address(
                    url,
                    user.isEmpty() ? unescaped(inUrl) : user + ":" + settings.get(Setting.SCHEMA_REGISTRY_PASSWORD)));
        }
        String store = settings.get(Setting.SCHEMA_REGISTRY_TRUSTSTORE);
        sockets = store.isEmpty() ? null : trusting(store, settings.get(Setting.SCHEMA_REGISTRY_TRUSTSTORE_PASSWORD));
    }

    /**
     * An answer that has a {@code schema}.
     *
     * @throws BadInputException if the registry itself says that it has no such thing, or the answer is too large
     * @throws RegistryAwayException for any other failure, since that is no fault of a record
     */
    JsonNode get(String path) {
        String cause = "";
        for (Address address : addresses) {
            try {
                return get(address, path);
            } catch (IOException | IllegalArgumentException e) {
                cause = "the schema registry at " + address.url() + " " + words(e);
            }
        }
        throw new RegistryAwayException(cause);
    }

    private JsonNode get(Address address, String path) throws IOException {
        HttpURLConnection http =
                (HttpURLConnection) URI.create(address.url() + path).toURL().openConnection();
        try {
            if (sockets != null && http instanceof HttpsURLConnection https) {
                https.setSSLSocketFactory(sockets);
            }
            http.setConnectTimeout(TIMEOUT_MILLIS);
            http.setReadTimeout(TIMEOUT_MILLIS);
            // The login must go nowhere else.
            http.setInstanceFollowRedirects(false);
            http.setRequestProperty("Accept", "application/vnd.schemaregistry.v1+json, application/json");
            if (!address.login().isEmpty()) {
                http.setRequestProperty(
                        "Authorization",
                        "Basic "
                                + Base64.getEncoder()
                                        .encodeToString(address.login().getBytes(StandardCharsets.UTF_8)));
            }
            int status = http.getResponseCode();
            JsonNode body = body(status < 400 ? http.getInputStream() : http.getErrorStream(), status);
            if (status == 200 && body.path("schema").isTextual()) {
                return body;
            } else if (status == 404 && body.path("error_code").asInt() / 100 == 404) {
                // Such as 40403. A plain 404 comes from a wrong path or a proxy.
                throw new BadInputException(
                        "", "the registry at " + address.url() + " has no " + path.replaceAll("\\?.*", "") + ".");
            }
            throw new Refused(status);
        } finally {
            http.disconnect();
        }
    }

    private static JsonNode body(@Nullable InputStream in, int status) throws IOException {
        byte[] bytes = in == null ? new byte[0] : in.readNBytes(MOST_BYTES + 1);
        if (bytes.length > MOST_BYTES && status == 200) {
            throw new BadInputException("", "it has more than " + (MOST_BYTES >> 20) + " MB.");
        }
        try {
            return Json.parse(JsonWeight.checked(bytes));
        } catch (BadInputException notJson) {
            return MissingNode.getInstance();
        }
    }

    private static String words(Exception failure) {
        if (failure instanceof Refused) {
            return String.valueOf(failure.getMessage());
        } else if (failure instanceof SSLException) {
            return "fails TLS (" + failure.getMessage() + "). Maybe set " + Setting.SCHEMA_REGISTRY_TRUSTSTORE.name();
        }
        return "does not answer (" + failure + ")";
    }

    private static String unescaped(String login) {
        try {
            return URLDecoder.decode(login.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException notEscaped) {
            return login;
        }
    }

    private static SSLSocketFactory trusting(String file, String password) {
        try {
            byte[] bytes = Files.readAllBytes(Path.of(file));
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            if (new String(bytes, StandardCharsets.ISO_8859_1).contains("-----BEGIN CERTIFICATE-----")) {
                store.load(null, null);
                for (Certificate certificate :
                        CertificateFactory.getInstance("X.509").generateCertificates(new ByteArrayInputStream(bytes))) {
                    store.setCertificateEntry(String.valueOf(store.size()), certificate);
                }
            } else {
                store.load(new ByteArrayInputStream(bytes), password.isEmpty() ? null : password.toCharArray());
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            if (((X509TrustManager) trust.getTrustManagers()[0]).getAcceptedIssuers().length == 0) {
                throw new IOException("it shows no certificate; maybe it needs its password");
            }
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context.getSocketFactory();
        } catch (IOException | GeneralSecurityException e) {
            throw new BadInputException(
                    Setting.SCHEMA_REGISTRY_TRUSTSTORE.name(),
                    "cannot read " + file + " as PEM, PKCS12 or JKS (" + e + ").");
        }
    }

    /** An answer that is no schema. Its body is not shown, since a proxy may repeat the request in it. */
    private static final class Refused extends IOException {
        Refused(int status) {
            super("answers " + status
                    + switch (status) {
                        case 401, 403 ->
                            ". Maybe check " + Setting.SCHEMA_REGISTRY_USER.name() + ", its password and its rights";
                        case 200, 301, 302, 307, 308, 404 ->
                            ", but not as a registry does. Maybe check " + Setting.SCHEMA_REGISTRY_URL.name();
                        default -> "";
                    });
        }
    }
}
