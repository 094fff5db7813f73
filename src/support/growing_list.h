// A list that threads search and lengthen without a lock.
#pragma once

#include <atomic>
#include <memory>
#include <utility>

namespace ozfft {

// An element stays where it is for as long as the list lives.
template <class T>
class GrowingList {
 public:
  GrowingList() = default;
  GrowingList(const GrowingList&) = delete;
  GrowingList& operator=(const GrowingList&) = delete;
  ~GrowingList() {
    for (const Node* node = first_; node != nullptr;) delete std::exchange(node, node->next.load());
  }

  // The first element that is accepted. At the end of the list it appends T(argument), and goes on.
  template <class Accept, class Argument>
  T& find_or_append(Accept accept, const Argument& argument) {
    for (Link* link = &first_;;) {
      Node* node = link->load(std::memory_order_acquire);
      if (node == nullptr) node = append(*link, argument);
      if (accept(node->element)) return node->element;
      link = &node->next;
    }
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for (const Node* node = first_; node != nullptr; node = node->next) visit(node->element);
  }

 private:
  struct Node;
  using Link = std::atomic<Node*>;
  struct Node {
    T element;
    Link next = nullptr;
  };

  // Returns the node that is there afterwards, which may be another thread's.
  template <class Argument>
  [[gnu::cold, gnu::noinline]] static Node* append(Link& link, const Argument& argument) {
    std::unique_ptr<Node> made(new Node{T(argument)});
    Node* other = nullptr;
    return link.compare_exchange_strong(other, made.get()) ? made.release() : other;
  }

  Link first_ = nullptr;
};

}  // namespace ozfft
