"""pymodbus as a client, or as a server. Usage: peer.py client|server tcp|rtu|ascii PORT_OR_DEVICE"""

import json
import sys

from pymodbus.client import ModbusSerialClient, ModbusTcpClient
from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server import StartSerialServer, StartTcpServer
from pymodbus.transaction import ModbusAsciiFramer, ModbusRtuFramer

role, kind, where = sys.argv[1:]
# A pty keeps neither parity nor a character size, so both ends may leave them as they are.
line = {"port": where, "framer": ModbusAsciiFramer if kind == "ascii" else ModbusRtuFramer, "baudrate": 19200}

if role == "server":
    words = ModbusSequentialDataBlock(0, [1000 + number for number in range(20)])
    context = ModbusServerContext(slaves=ModbusSlaveContext(hr=words, zero_mode=True), single=True)
    if kind == "tcp":
        StartTcpServer(context=context, address=("127.0.0.1", int(where)))
    else:
        StartSerialServer(context=context, **line)
else:
    client = ModbusTcpClient("127.0.0.1", int(where), timeout=10) if kind == "tcp" else ModbusSerialClient(timeout=10, **line)
    client.connect()
    client.write_register(0, 41, slave=1)
    client.write_registers(10, list(range(100)), slave=1)
    client.write_coil(0, True, slave=1)
    client.write_coils(8, [True, False, True], slave=1)
    print(json.dumps({
        "words": client.read_holding_registers(0, 2, slave=1).registers,
        "block": client.read_input_registers(10, 100, slave=1).registers == list(range(100)),
        "bits": client.read_coils(0, 2, slave=1).bits[:2] + client.read_discrete_inputs(8, 3, slave=1).bits[:3],
        "exception": client.read_holding_registers(199, 2, slave=1).exception_code,
    }))
