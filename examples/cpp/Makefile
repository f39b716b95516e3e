# QuickFIX 1.15 declares what its functions throw, which C++17 no longer allows.
CXXFLAGS += -std=c++14 -Wall -Wextra -Wno-deprecated $(shell pkg-config --cflags quickfix cpp-httplib)
LDLIBS += -pthread $(shell pkg-config --libs quickfix cpp-httplib)

adapter: adapter.o books.o quoter.o
	$(CXX) -o $@ $^ $(LDLIBS)

adapter.o quoter.o: books.h quoter.h
books.o: books.h
