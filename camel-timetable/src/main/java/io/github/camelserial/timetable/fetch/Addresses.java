package io.github.camelserial.timetable.fetch;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hc.client5.http.DnsResolver;

/** The addresses of hosts. After a failure a host's next address comes first, since the first may be silent for good. */
final class Addresses implements DnsResolver {

    private final DnsResolver dns;
    private final Map<String, Integer> failures = new ConcurrentHashMap<>();

    Addresses(DnsResolver dns) {
        this.dns = dns;
    }

    /** How many a host has; 1 if only a proxy knows it. */
    int count(String host) {
        try {
            return Math.max(1, dns.resolve(host).length);
        } catch (UnknownHostException e) {
            return 1;
        }
    }

    void failed(String host) {
        failures.merge(host, 1, Integer::sum);
    }

    @Override
    public InetAddress[] resolve(String host) throws UnknownHostException {
        InetAddress[] all = dns.resolve(host).clone();
        Collections.rotate(Arrays.asList(all), -failures.getOrDefault(host, 0));
        return all;
    }

    @Override
    public String resolveCanonicalHostname(String host) throws UnknownHostException {
        return dns.resolveCanonicalHostname(host);
    }
}
