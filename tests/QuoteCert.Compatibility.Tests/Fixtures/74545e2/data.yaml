sessions:
  MM1: { cancelOrdersOnDisconnect: false, password: demo, keys: [{ id: demo, secret: dGVzdC1rZXktZm9yLWxvY2FsLXNpbXVsYXRvci0-Pz8 }] }
  MM2: { cancelOrdersOnDisconnect: false, password: demo, keys: [{ id: demo, secret: dGVzdC1rZXktZm9yLWxvY2FsLXNpbXVsYXRvci0-Pz8 }] }
  MM3: { quotes: all }
