// Tarjan's algorithm, on an explicit stack because chains of dependencies may be long.
#include "components.hpp"

#include <algorithm>
#include <cstdint>

namespace polymul::analyze {

std::vector<Component> components(const Dependencies& graph) {
  constexpr std::size_t unseen = 0;
  constexpr std::size_t finished = SIZE_MAX;
  struct Visit {
    std::size_t vertex;
    std::size_t depth;  // Of `open`, with this vertex on top.
    std::size_t next_edge = 0;
  };
  std::vector<std::size_t> lowest(graph.size(), unseen);  // The least depth that a vertex reaches.
  std::vector<std::size_t> open;
  std::vector<Visit> visits;
  std::vector<Component> result;

  const auto enter = [&](std::size_t vertex) {
    open.push_back(vertex);
    lowest[vertex] = open.size();
    visits.push_back({vertex, open.size()});
  };
  for (std::size_t root = 0; root < graph.size(); ++root) {
    if (lowest[root] == unseen) enter(root);
    while (!visits.empty()) {
      Visit& visit = visits.back();
      const auto& edges = graph[visit.vertex];
      if (visit.next_edge < edges.size()) {
        const std::size_t target = edges[visit.next_edge];
        if (lowest[target] == unseen) {
          enter(target);
        } else {
          lowest[visit.vertex] = std::min(lowest[visit.vertex], lowest[target]);
          ++visit.next_edge;
        }
        continue;
      }
      if (lowest[visit.vertex] == visit.depth) {
        Component& component = result.emplace_back();
        component.vertices.assign(open.begin() + std::ptrdiff_t(visit.depth - 1), open.end());
        open.resize(visit.depth - 1);
        std::ranges::sort(component.vertices);
        component.cyclic =
            component.vertices.size() > 1 || std::ranges::count(edges, visit.vertex) > 0;
        for (const std::size_t vertex : component.vertices) lowest[vertex] = finished;
      }
      visits.pop_back();
    }
  }
  return result;
}

}  // namespace polymul::analyze
