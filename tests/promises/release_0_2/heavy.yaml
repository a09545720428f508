pull: 3,5 kN
bearing: heavy 40
drum_length_1: 8 in
revision: B
