package ru.pifos.access;

import java.net.InetAddress;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.tomcat.RemoteIp;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/**
 * Believes only a proxy on this machine while Pifos listens on loopback, unless the settings name others. Tomcat would take every private address
 * for a proxy, and a machine in the office could then claim a colleague's address and lock them out.
 */
@Component
class LocalProxy implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {

    private final Environment settings;

    LocalProxy(Environment settings) {
        this.settings = settings;
    }

    @Override
    public void customize(TomcatServletWebServerFactory server) {
        InetAddress address = server.getAddress();
        RemoteIp usual = server.getRemoteIp();
        if (usual != null
                && address != null
                && address.isLoopbackAddress()
                && !Binder.get(settings)
                        .bind("server.tomcat.remoteip.internal-proxies", String.class)
                        .isBound()) {
            RemoteIp.Proxies proxies = usual.proxies();
            server.setRemoteIp(new RemoteIp(
                    usual.header(),
                    new RemoteIp.Proxies("127.0.0.0/8, ::1/128", proxies == null ? null : proxies.trusted()),
                    usual.usage()));
        }
    }
}
