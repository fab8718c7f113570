package io.stoker.web;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.io.TempDir;

/** The API and the console of the packaged product. The cases share one service, since a start is what takes time. */
class WebIT {
    private static Site site;

    @BeforeAll
    static void start(@TempDir Path directory) throws IOException, GeneralSecurityException {
        site = new Site(directory);
    }

    @AfterAll
    static void stop() {
        Tab.quit();
        if (site != null) {
            site.close();
        }
    }

    @Nested
    class Api extends ApiCases {
        Api() {
            super(site);
        }
    }

    @Nested
    class Guards extends AccessCases {
        Guards() {
            super(site);
        }
    }

    @Nested
    class Console extends ConsoleCases {
        Console() {
            super(site);
        }
    }

    @Nested
    class Proxies extends ProxyCases {
        Proxies() {
            super(site);
        }
    }

    @Nested
    class Books extends BookCases {
        Books() {
            super(site);
        }
    }

    @Nested
    class Plants extends MasterDataCases {
        Plants() {
            super(site);
        }
    }

    @Nested
    class Kilns extends KilnCases {
        Kilns() {
            super(site);
        }
    }

    @Nested
    class Proposals extends ProposalCases {
        Proposals() {
            super(site);
        }
    }

    @Nested
    class Risks extends RiskCases {
        Risks() {
            super(site);
        }
    }

    @Nested
    class FreshPlans extends FreshPlanCases {
        FreshPlans() {
            super(site);
        }
    }
}
