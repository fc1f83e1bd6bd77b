void print_products();

int main() { print_products(); }
