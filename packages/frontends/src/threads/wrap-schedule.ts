import { type Configuration, type Injector, plugin, roundRobin, type Schedule, ScheduleToken } from "@polysat/core";

/** The configuration with another schedule around its own. */
export function wrapSchedule(
  configuration: Configuration,
  wrap: (inner: Schedule, injector: Injector) => Schedule,
): Configuration {
  const inner = configuration.plugins.find(({ token }) => token === ScheduleToken);
  const outer = plugin(ScheduleToken, {
    ...inner,
    name: inner?.name ?? "round-robin",
    create: (injector) => wrap((inner?.create(injector) as Schedule | undefined) ?? roundRobin, injector),
  });
  return inner === undefined ? configuration.add(outer) : configuration.replace(inner.name, outer);
}
