package io.stoker.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.kafka.StokerProcess;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

abstract class AccessCases {
    static final String ORDER =
            "{\"orderId\": \"SO-1\", \"product\": \"Floor\", \"due\": \"2027-W03\", \"quantity\": 5}";

    private final Site site;

    AccessCases(Site site) {
        this.site = site;
    }

    @TestFactory
    Stream<DynamicTest> everyRouteRefusesTheWrongRole() {
        Caller nobody = new Caller(site.service, null);
        Caller guesser = new Caller(site.service, Site.PLANNER_TOKEN + "x");
        Caller roleless = bearer(site.issuer.claims("visitor", "guests"));
        return Operation.documented().stream()
                .map(route -> DynamicTest.dynamicTest(route.toString(), () -> {
                    Function<Caller, Caller.Answer> call =
                            caller -> caller.call(route.method(), route.examplePath(), "");
                    if (route.needs().equals("nothing")) {
                        call.apply(nobody).json(200);
                        return;
                    }
                    assertThat(call.apply(nobody).json(401).get("detail").asText())
                            .contains("Bearer");
                    call.apply(guesser).json(401);
                    if (!route.needs().equals("sign-in")) {
                        call.apply(roleless).json(403);
                    }
                    if (route.needs().equals("planner")) {
                        call.apply(site.viewer).json(403);
                    }
                    if (route.path().endsWith("/stream")) {
                        site.viewer.stream(route.examplePath()).close();
                    } else {
                        assertThat(call.apply(route.needs().equals("planner") ? site.planner : site.viewer)
                                        .status())
                                .isIn(200, 204, 400, 404);
                    }
                }));
    }

    @Test
    void metricsNeedAViewerButHealthAndTheDocumentDoNot() {
        Caller nobody = new Caller(site.service, null);

        assertThat(nobody.call("GET", "/q/metrics", "").status()).isEqualTo(401);
        assertThat(site.viewer.call("GET", "/q/metrics", "").text()).contains("stoker_");
        nobody.get("/q/health/ready");
        assertThat(nobody.get("/q/openapi?format=json").get("paths").size())
                .isEqualTo(Operation.document().get("paths").size());
    }

    @Test
    void anIssuersTokenCountsOnlyIfItIsGenuineCurrentAndMeantForStoker() {
        Supplier<ObjectNode> planner = () -> site.issuer.claims("pat", "stoker-planners");
        String[] genuine = site.issuer.sign(site.issuer.claims("pat", "viewer")).split("\\.");
        String altered = genuine[0] + "." + site.issuer.sign(planner.get()).split("\\.")[1] + "." + genuine[2];

        assertThat(bearer(planner.get()).get("session").toString())
                .isEqualTo("{\"name\":\"pat\",\"role\":\"planner\"}");
        assertThat(bearer(site.issuer.claims("val", "viewer"))
                        .get("session")
                        .get("role")
                        .asText())
                .isEqualTo("viewer");
        bearer(site.issuer.claims("sam", "planner")).call("GET", "plants", "").json(403);
        bearer(planner.get().put("aud", "payroll")).call("GET", "plants", "").json(401);
        bearer(planner.get().put("azp", "payroll")).call("GET", "plants", "").json(401);
        bearer(planner.get().put("azp", "payroll").without("aud"))
                .call("GET", "plants", "")
                .json(401);
        bearer(planner.get().put("azp", "mes").put("aud", MockIssuer.CLIENT)).get("plants");
        bearer(planner.get().put("exp", 1_000_000_000))
                .call("GET", "plants", "")
                .json(401);
        bearer(planner.get().put("iss", "http://127.0.0.1/other"))
                .call("GET", "plants", "")
                .json(401);
        new Caller(site.service, altered).call("GET", "plants", "").json(401);
    }

    @Test
    void theLogSaysWhyATokenFailedAndNeverHoldsIt() {
        Supplier<ObjectNode> viewer = () -> site.issuer.claims("val", "viewer");
        String sound = site.issuer.sign(viewer.get());
        String other = site.issuer.sign(viewer.get().put("name", "other"));
        Map<String, String> causes = Map.of(
                site.issuer.sign(viewer.get()
                        .put("ver", "1.0")
                        .put("iss", site.issuer.url() + "/sts/")
                        .put("aud", "api://" + MockIssuer.CLIENT)),
                "set requestedAccessTokenVersion to 2 in the application's manifest. Issuer (iss) claim value ("
                        + site.issuer.url() + "/sts/)",
                site.issuer.sign(viewer.get().put("aud", "wages")),
                "Its audience is [wages]",
                site.issuer.sign(viewer.get().put("exp", 1_000_000_007)),
                "1000000007",
                sound.substring(0, sound.lastIndexOf('.')) + other.substring(other.lastIndexOf('.')),
                "Its signature is wrong.");

        causes.forEach((token, cause) -> {
            // The log takes only a few such lines a second, and another case may have used them up.
            site.service.until(cause, () -> {
                new Caller(site.service, token).call("GET", "plants", "").json(401);
                return site.service.log().contains(cause);
            });
            assertThat(site.service.log()).doesNotContain(token.split("\\.")[1], token.split("\\.")[2]);
        });
    }

    @Test
    void aCrossSiteWriteIsRefusedEvenWithAToken() {
        String own = site.service.uri("").toString();

        site.planner
                .call("POST", "plants/guarded/orders", ORDER, "Origin", "https://other.example")
                .json(403);
        site.planner
                .call("POST", "plants/guarded/orders", ORDER, "Sec-Fetch-Site", "same-site")
                .json(403);
        site.planner
                .call("POST", "plants/guarded/orders", ORDER, "Origin", own, "Sec-Fetch-Site", "same-origin")
                .json(202);
    }

    @Test
    void aForeignHostOrAnOversizedBodyIsRefusedFromTheHeaders() throws IOException {
        String planner = "Authorization: Bearer " + Site.PLANNER_TOKEN;

        assertThat(statusOf(site.service, "GET /api/v1/plants", "Host: other.example", planner))
                .isEqualTo(403);
        assertThat(statusOf(site.service, "GET /api/v1/plants", "Host: stoker.example", planner))
                .isEqualTo(200);
        assertThat(statusOf(site.service, "GET /q/health/live", "Host: stoker.default.svc"))
                .isEqualTo(200);
        assertThat(statusOf(
                        site.service,
                        "POST /api/v1/imports/plant",
                        "Host: localhost",
                        planner,
                        "Content-Length: 40000000"))
                .isEqualTo(413);
    }

    /** The systemd unit starts Stoker again after any other status. */
    @ParameterizedTest
    @CsvSource({
        "stoker.http-host=0.0.0.0, will not listen on 0.0.0.0",
        "stoker.access.tokens=mes:planner:short, a secret needs 16",
        "stoker.access.tokenz=x, stoker.access.tokenz"
    })
    void aBadAccessSettingEndsTheStartWithStatusTwo(String setting, String message, @TempDir Path folder) {
        try (StokerProcess refused = new StokerProcess(folder, "serve", "--set", setting).start()) {
            refused.until("exit", () -> !refused.process().isAlive());
            assertThat(refused.log()).contains(message).doesNotContain("\tat ");
            assertThat(refused.process().exitValue()).isEqualTo(2);
        }
    }

    /** By hand, since Java's client lets nobody set Host. The connection is always to the service on loopback. */
    static int statusOf(StokerProcess service, String request, String... headers) throws IOException {
        try (Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), service.uri("/").getPort())) {
            socket.setSoTimeout((int) StokerProcess.PATIENCE.toMillis());
            String head = request + " HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\n\r\n";
            socket.getOutputStream().write(head.getBytes(StandardCharsets.US_ASCII));
            String status = new BufferedReader(
                            new InputStreamReader(socket.getInputStream(), StandardCharsets.US_ASCII))
                    .readLine();
            return Integer.parseInt(status.split(" ")[1]);
        }
    }

    private Caller bearer(JsonNode claims) {
        return new Caller(site.service, site.issuer.sign(claims));
    }
}
