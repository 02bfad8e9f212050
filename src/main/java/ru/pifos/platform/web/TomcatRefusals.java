package ru.pifos.platform.web;

import java.io.IOException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.tomcat.ConfigurableTomcatWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import ru.pifos.common.Reason;

/** Has Tomcat refuse in Pifos's words what never reaches the application, and not ask for a body that will be refused. */
@Component
class TomcatRefusals implements WebServerFactoryCustomizer<ConfigurableTomcatWebServerFactory> {

    private final ObjectProvider<BareErrors> errors;

    TomcatRefusals(ObjectProvider<BareErrors> errors) {
        this.errors = errors;
    }

    @Override
    public void customize(ConfigurableTomcatWebServerFactory tomcat) {
        tomcat.addConnectorCustomizers(connector -> connector.setProperty("continueResponseTiming", "onRead"));
        tomcat.addContextCustomizers(
                context -> context.getParent().getPipeline().addValve(new Malformed()));
    }

    /** Answers for an address or headers that are too long or cannot be parsed. */
    private final class Malformed extends ErrorReportValve {
        @Override
        protected void report(Request request, Response response, @Nullable Throwable failure) {
            if (response.getStatus() == HttpStatus.BAD_REQUEST.value()
                    && response.getContentWritten() == 0
                    && response.setErrorReported()) {
                try {
                    errors.getObject()
                            .send(
                                    request,
                                    response,
                                    HttpStatus.BAD_REQUEST,
                                    "BAD_REQUEST",
                                    Reason.of("request.malformed"));
                    response.finishResponse();
                } catch (IOException clientHasGone) {
                    // There is nobody to tell.
                }
            }
        }
    }
}
