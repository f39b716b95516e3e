/* The floor: sends back whatever arrives, on a blocking thread for each connection. Usage: echo PORT */
#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static void *echo(void *argument)
{
    int client = (int)(intptr_t)argument, on = 1;
    setsockopt(client, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    char buffer[1 << 16];
    ssize_t count;
    while ((count = recv(client, buffer, sizeof buffer, 0)) > 0 && send(client, buffer, count, MSG_NOSIGNAL) == count) {
    }
    close(client);
    return NULL;
}

int main(int argc, char **argv)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    address.sin_port = htons(argc == 2 ? atoi(argv[1]) : 0);
    int listener = socket(AF_INET, SOCK_STREAM, 0);
    if (bind(listener, (struct sockaddr *)&address, sizeof address) != 0 || listen(listener, 64) != 0) {
        perror("echo");
        return 1;
    }

    puts("listening");
    fflush(stdout);
    for (int client; (client = accept(listener, NULL, NULL)) >= 0;) {
        pthread_t thread;
        pthread_create(&thread, NULL, echo, (void *)(intptr_t)client);
        pthread_detach(thread);
    }
    return 1;
}
